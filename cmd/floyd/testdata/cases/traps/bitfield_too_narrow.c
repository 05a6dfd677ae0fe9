// expect: failed postcondition
struct s {
  unsigned a : 3, b : 9;
};
int f(unsigned v)
/*@ requires v < 9 ensures result = v */
{
  struct s x = {0, 5};
  x.a = v;
  return x.a;
}
