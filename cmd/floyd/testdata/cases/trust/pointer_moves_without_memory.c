// A signed index is taken not to overflow an address, as any signed number is. An unsigned one may wrap it.
// wrong: `long i` -> `unsigned long i` (postcondition)
#include <stddef.h>

int *at(int *a, long i)
//@ requires a != NULL ensures result = a + i
{ return a + i; }

int *middle(int *low, int *high)
//@ requires NULL < low <= high ensures low <= result <= high
{ return low + (high - low) / 2; }
