// Assembly that clobbers memory may be given the address of a function, which it cannot write to.
// wrong: `(unsigned long)trap` -> `(unsigned long)&count` (unsupported)
static int count;
static void trap(void) {}
int main(void)
{
  __asm__ volatile("csrw mtvec, %0" : : "r"((unsigned long)trap) : "memory");
  return count;
}
