// Each copy here just misses its source.
// wrong: `strncpy(text + 4, text, 4)` -> `strncpy(text + 3, text, 4)` (precondition)
// wrong: `strncat(text, text + 12, 2)` -> `strncat(text, text + 1, 2)` (precondition)
// wrong: `sprintf(text + 15` -> `sprintf(text + 14` (precondition)
// wrong: `"%.2s", text + 12` -> `"%.3s", text + 12` (precondition)
#include <assert.h>
#include <stdio.h>
#include <string.h>

int main(void)
{
  char text[32] = "abcd\0\0\0\0\0\0\0\0xy";
  strncpy(text + 4, text, 4);
  strncat(text, text + 12, 2);
  sprintf(text + 15, "%s", text + 12);
  snprintf(text + 14, 8, "%.2s", text + 12);
  assert(strcmp(text, "abcdabcdxy") == 0 && strcmp(text + 12, "xyxy") == 0);
}
