int __VERIFIER_nondet_int(void);
//@ verify
int f(int n)
{
  int tries = 0;
again: if (tries++ < 3 && __VERIFIER_nondet_int()) goto again;
  //@ inv true
  while (n > 0) {
    int i = 0;
  retry:
    if (i++ < 3 && __VERIFIER_nondet_int()) goto retry;
    n--;
  }
  return 0;
}
