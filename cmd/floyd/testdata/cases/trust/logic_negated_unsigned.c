// expect: error type
#define NONE (-1u)

unsigned found(void)
//@ ensures result != NONE // here
{
  return NONE;
}
