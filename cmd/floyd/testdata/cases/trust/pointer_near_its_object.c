// A pointer that stays in or near its memory cannot wrap, however long that is.
// wrong: `(s + n)` -> `(s + n + far)` (invalid-dereference|out-of-bounds|postcondition)
// wrong: `array(a, n)` -> `array(a, 1)` (postcondition)
// wrong: `n = ?m + 1 */` -> `n = ?m + 0x4000000000000000 */` (postcondition)
#include <stddef.h>
/*@ pattern text(char *p)(n : Int) :=
      | p |-> 0 /\ n = 0
      | p |-> ?c, text(p + 1)(?m) /\ ?c != 0 /\ n = ?m + 1 */
int is_ordered(char *s, size_t n, size_t far)
//@ rule <heap>... text(s)(n) ...</heap>
//@ ensures result = 1
{ return s <= (s + n); }

long *end_of(long *a, size_t n)
//@ rule <heap>... array(a, n)(A) ...</heap> if n > 0
//@ ensures result = a + n
{ return a + n; }

int main(void)
{
  int a[3] = {0};
  for (int *p = a + 2; p >= a; p--)
    *p = 1;
}
