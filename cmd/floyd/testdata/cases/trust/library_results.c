// A comparison gives only a sign, and a test of a character only whether it is 0.
// wrong: `strcmp("a", "b") < 0` -> `strcmp("a", "b") == -1` (assertion)
// wrong: `strncmp("b", "a", 1) > 0` -> `strncmp("b", "a", 1) == 1` (assertion)
// wrong: `memcmp("a", "b", 1) < 0` -> `(char)memcmp("a", "b", 1) < 0` (assertion)
// wrong: `strcasecmp("a", "B") < 0` -> `strcasecmp("a", "B") == -1` (assertion)
// wrong: `isdigit('1') &&` -> `isdigit('1') == 2048 &&` (assertion)
// wrong: `isblank(' ') &&` -> `isblank(' ') == 1 &&` (assertion)
#include <assert.h>
#include <ctype.h>
#include <string.h>

char __VERIFIER_nondet_char(void);

int main(void)
{
  assert(strcmp("a", "b") < 0 && strncmp("b", "a", 1) > 0 && memcmp("a", "b", 1) < 0 && strcasecmp("a", "B") < 0);
  assert(isdigit('1') && isblank(' ') && !isalpha('1'));
  char one[] = {__VERIFIER_nondet_char(), 0}, other[] = {__VERIFIER_nondet_char(), 0};
  assert((strcmp(one, other) < 0) == (strcmp(other, one) > 0));
  int letters = 0;
  for (;;) // A result that is not known in full does not count against the bound on unrolling.
    if (isalpha('a') && ++letters == 100)
      break;
}
