int f(int n)
//@ requires n >= 0 ensures true
{
  int i = 0;
  //@ inv i >= 0
  while (i < n) {
    int k = 1, j = 0;
    //@ inv j >= 0
    while (j < n) { j++; if (0) k = 2; }
    //@ assert k = 1
    i++;
  }
  return 0;
}
