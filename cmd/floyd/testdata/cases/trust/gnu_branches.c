// The branch that gcc compiles is the one that is checked, unless only the portable one can be.
// wrong: `#define LAST 1` -> `#define LAST 2` (out-of-bounds)
// wrong: `#ifdef _WIN32` -> `#if __DEC32_MANT_DIG__ < 10` (unsupported)
// wrong: `#ifdef DEBUG` -> `#ifndef ENOSYS` (unsupported)
// wrong: `<errno.h>` -> `<elsewhere.h>` (unsupported)
#include <errno.h>

#if defined __GNUC__ && __has_attribute(unused)
#define LAST 1
#else
#define LAST 0
#endif

#ifdef __GNUC__
#define parity __builtin_ia32_parity
#else
static int parity(unsigned bits) { return bits ? (bits & 1) ^ parity(bits >> 1) : 0; }
#endif

#ifdef _WIN32
#endif
#ifdef DEBUG
#endif

int main(void)
{
  int pair[2] = {0};
  return pair[LAST] + pair[parity(7)];
}
