static int next(int n) { return n - 1; }

//@ verify
int f(int n)
{
  int (*move)(int) = next;
  int at = 0;
  //@ inv at >= 0
  while (n-- > 0)
    at = move(at);
  return at;
}
