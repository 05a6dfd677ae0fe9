int level, other;
//@ verify
int f(int n)
{
  //@ inv true
  while (n > 0) {
    other = 0;
    level = 1;
    //@ inv true
    while (n > 9) { n--; if (0) level = 2; }
    n -= 1 / level;
  }
  return 0;
}
