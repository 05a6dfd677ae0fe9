// The arguments in a va_list are checked against the format, which uses them up.
// wrong: `"%d %s", 12, "ab"` -> `"%d %s", 12, 3` (type)
// wrong: `"%d %s", 12, "ab"` -> `"%d %s", 12` (type)
// wrong: `char text[6]` -> `char text[5]` (out-of-bounds)
// wrong: `vsprintf(text, format, again)` -> `vsprintf(text, format, list)` (uninitialized)
#include <assert.h>
#include <stdarg.h>
#include <stdio.h>

static int write(char *text, const char *format, ...)
{
  va_list list, again;
  va_start(list, format);
  va_copy(again, list);
  int length = vsnprintf(NULL, 0, format, list);
  assert(vsprintf(text, format, again) == length);
  va_end(again);
  va_end(list);
  return length;
}

int main(void)
{
  char text[6];
  assert(write(text, "%d %s", 12, "ab") == 5 && text[3] == 'a');
}
