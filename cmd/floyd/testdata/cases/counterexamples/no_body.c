// What a function without a body returns is not an input.
// expect: failed division-by-zero
// evidence: unconfirmed
int sensor(void) /*@ ensures result >= 0 */;

int share(void)
//@ ensures result >= 0
{
  return 100 / sensor(); // here
}
