// flags: --strict
//@ verify
int f(int n)
{
  //@ inv true
  while (n > 0) {
    struct pair { long long first; long second; } both;
    *(long *)&both = 1;
    n--;
  }
  return 0;
}
