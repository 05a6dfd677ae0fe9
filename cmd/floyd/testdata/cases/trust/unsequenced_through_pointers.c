// expect: verified
// wrong: `both(&x, &y)` -> `both(&x, &x)` (unsequenced)
// wrong: `a[i] = a[i + 1]++` -> `a[i] = a[1]++` (unsequenced)
// wrong: `*p + (y = 2)` -> `*p + (x = 2)` (unsequenced)
// wrong: `i == 0 ? a[1]++ : 0` -> `i == 0 ? a[0]++ : 0` (unsequenced)
// wrong: `a[1] = a[i]--` -> `a[0] = a[i]--` (unsequenced)
// wrong: `f->low = f->high++` -> `f->low = f->low++` (unsequenced)
int __VERIFIER_nondet_int(void);

struct stack { int top; int *items; };

void push(struct stack *s, int *items)
//@ rule <heap>... s->top |-> (n => n + 1), s->items |-> items, array(items, 4)(_ => _) ...</heap> if 0 <= n /\ n < 4
{
  s->items[s->top++] = 1;
}

static void both(int *p, int *q) { *p = (*q)++; }

int main(void)
{
  int x = 0, y = 0, *p = &x, a[3] = {0}, i = __VERIFIER_nondet_int() != 0;
  both(&x, &y);
  a[i] = a[i + 1]++;
  a[i] = i == 0 ? a[1]++ : 0;
  if (i == 0)
    a[1] = a[i]--;
  struct flags { int low : 3, high : 3; } flags = {0}, *f = &flags;
  f->low = f->high++;
  return *p + (y = 2);
}
