// flags: -fwrapv --overflow
// wrong: `result = INT_MIN` -> `result > 0` (postcondition)
// wrong: `return -n;` -> `return n / -1;` (overflow)
#include <limits.h>

int next(int n)
//@ requires n = INT_MAX ensures result = INT_MIN
{
  return n + 1;
}

int opposite(int n)
//@ requires n = INT_MIN ensures result = n
{
  return -n;
}
