// Assembly gives any values to its outputs.
// wrong: `ticks & 7` -> `ticks & 15` (out-of-bounds)
int sample(void)
//@ ensures result = 0
{
  int table[8] = {0};
  unsigned ticks = 0;
  __asm__ volatile("rdtsc" : "=a"(ticks) : : "edx");
  return table[ticks & 7];
}
