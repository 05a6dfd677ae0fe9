// wrong: `isspace((unsigned char)any)` -> `isspace(any)` (precondition)
// wrong: `toupper(EOF)` -> `toupper(256)` (precondition)
// wrong: `"-2147483648"` -> `"2147483648"` (precondition)
// wrong: `NULL, 36)` -> `NULL, 37)` (precondition)
// wrong: `word[4]` -> `word[3]` (out-of-bounds)
// wrong: `{any, 0}` -> `{any, 'b'}` (out-of-bounds)
// wrong: `memcpy(word, "", 0)` -> `memcpy(word, NULL, 0)` (null-dereference)
// wrong: `memset(word, 0, 0)` -> `memset(NULL, 0, 0)` (null-dereference)
// wrong: `memcmp(word, "", 0)` -> `memcmp(NULL, "", 0)` (null-dereference)
// wrong: `strncpy(word, "", 0)` -> `strncpy(word, NULL, 0)` (null-dereference)
// wrong: `fflush(stdout)` -> `fflush(stdin)` (precondition)
#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

char __VERIFIER_nondet_char(void);

void clear(char *bytes, int count)
/*@ rule <heap>... array(bytes, count)(_ => _) ...</heap> requires count >= 0 */
{
  memset(bytes, 0, count);
}

int main(void)
{
  char any = __VERIFIER_nondet_char(), word[4] = "abc", unknown[] = {any, 0};
  isspace((unsigned char)any);
  toupper(EOF);
  atoi("-2147483648");
  strtol("z", NULL, 36);
  strchr(word, 'a');
  strcmp(unknown, "");
  memcpy(word, "", 0);
  memset(word, 0, 0);
  memcmp(word, "", 0);
  strncpy(word, "", 0);
  fflush(stdout);
}
