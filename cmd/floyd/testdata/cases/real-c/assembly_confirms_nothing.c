// expect: failed division-by-zero
// evidence: unconfirmed
int main(void)
{
  int one;
  __asm__("movl $1, %0" : "=r"(one));
  return 1 / one; // here
}
