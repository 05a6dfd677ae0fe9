// expect: verified
#include <stddef.h>
size_t step(size_t i, size_t mask)
//@ requires (mask & (mask + 1)) = 0 /\ i <= mask
//@ ensures result = (i = mask ? 0 : i + 1)
{ return (i + 1) & mask; }

// wrong: `(mask & (mask + 1)) = 0 /\ ` -> `` (postcondition)
