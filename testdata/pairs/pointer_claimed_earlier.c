// The loop is the same, but now it is the first to hold the function to the contract.
typedef int (*natural)(int x) /*@ ensures result >= 0 */;

static int next(int x) { return -1; }

int total(int n)
//@ ensures result >= 0
{
  int (*first)(int) = next;
  int sum = 0;
  //@ inv sum >= 0
  while (n-- > 0) sum += ((natural)next)(n);
  return sum;
}
