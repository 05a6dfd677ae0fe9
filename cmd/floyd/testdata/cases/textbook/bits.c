#include <limits.h>

unsigned low(unsigned x)
/*@ ensures result <= 255 /\ result = x % 256 */
{
  return x & 0xff;
}

unsigned avg(unsigned a, unsigned b)
/*@ ensures result = (a + b) / 2 */
{
  return a / 2 + b / 2 + (a & b & 1);
}

void xs(unsigned *p, unsigned *q)
/*@ rule <heap>... p |-> (a => b), q |-> (b => a) ...</heap> */
{
  *p ^= *q;
  *q ^= *p;
  *p ^= *q;
}

unsigned pack(unsigned char h, unsigned char l)
/*@ ensures result = 256 * h + l */
{
  return h << 8 | l;
}

int sat(int a, int b)
/*@ requires a >= 0 /\ b >= 0 /\ a <= INT_MAX /\ b <= INT_MAX ensures result = minInt(a + b, INT_MAX) */
{
  return a > INT_MAX - b ? INT_MAX : a + b;
}

// wrong: `a & b & 1` -> `a & 1` (postcondition)
// wrong: `h << 8` -> `h << 7` (postcondition)
