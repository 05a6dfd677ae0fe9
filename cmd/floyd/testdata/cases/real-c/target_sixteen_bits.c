// expect: verified
// flags: --target=avr --overflow
// On AVR an int has 16 bits, so an unsigned short is not promoted to one, and nothing is padded.
// wrong: `(long)millis * 1000` -> `millis * 1000` (overflow)
// wrong: `full + 1 == 0` -> `full + 1 == 65536` (assertion)
// wrong: `"32767"` -> `"32768"` (precondition)
#include <assert.h>
#include <ctype.h>
#include <limits.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

struct sample { uint8_t channel; int32_t value; const char *unit; };

int main(void)
{
  int millis = 40;
  unsigned short full = USHRT_MAX;
  assert((long)millis * 1000 == 40000 && full + 1 == 0);
  assert(sizeof(struct sample) == 7 && sizeof(double) == 4 && SIZE_MAX == 65535);
  assert(sizeof(struct { char c; __uint24 address; }) == 4);
  assert(atoi("32767") == INT_MAX && strlen("ms") == 2 && isgraph('!'));
}
