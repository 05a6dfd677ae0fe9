int keep(int result)
//@ requires result >= 0
//@ ensures old(result) >= 0
{
  return -1;
}

int add(int n, int result)
//@ rule <k> $ => return result + n; </k> if n >= 0
{
  return n == 0 ? result : add(n - 1, result + 1);
}

int store(int *result)
//@ rule <heap> result |-> (_ => ?v) </heap> ensures *result = 1
{
  return *result = 1;
}
// wrong: `old(result)` -> `result` (type)
