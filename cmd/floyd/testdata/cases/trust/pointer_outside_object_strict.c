// flags: --strict
// wrong: `a + 3` -> `a + 4` (out-of-bounds)
// wrong: `p > a` -> `p >= a` (out-of-bounds)
// wrong: `a + n` -> `a + n + 1` (out-of-bounds)
struct node { int value; struct node *next; };

int *end_of(int *a, int n)
//@ rule <heap>... array(a, n)(A) ...</heap> if n > 0
{ return a + n; }

struct node **link_of(struct node *first)
//@ rule <heap>... list(first)([v] @ Rest) ...</heap>
{ return &first->next; }

int main(void)
{
  int a[3] = {0};
  for (int *p = a + 3; p > a; p--) {}
}
