// expect: unknown undecided
int f(void)
//@ ensures exists k. result = k * k
{ return 68 * 68; }
