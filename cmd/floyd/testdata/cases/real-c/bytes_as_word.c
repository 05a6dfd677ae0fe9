// expect: verified
// memcpy is the strictly conforming way to load a word.
#include <stdint.h>
#include <string.h>
uint32_t load(const uint8_t *p)
//@ rule <heap>... array(p, 4)(B) ...</heap>
{ uint32_t w; memcpy(&w, p, sizeof w); return w; }

// wrong: `array(p, 4)` -> `array(p, 3)` (out-of-bounds|invalid-dereference)
