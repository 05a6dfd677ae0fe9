int __VERIFIER_nondet_int(void);
static void descend(int depth, int tosses)
{
  if (depth != 0) {
    if (depth > -3 && (!tosses || __VERIFIER_nondet_int())) descend(depth - 1, tosses);
    return;
  }
  int n = __VERIFIER_nondet_int();
  //@ inv true
  while (n > 0) { n--; descend(-1, 1); }
}
int main(void) { descend(3, 1); }
