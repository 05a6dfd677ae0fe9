// expect: verified
// flags: --strict
// wrong: `typedef int __attribute__((may_alias))` -> `typedef int` (aliasing)
// wrong: `struct __attribute__((may_alias)) box` -> `struct box` (aliasing)
typedef int __attribute__((may_alias)) word;
struct __attribute__((may_alias)) box { int bits; };

int main(void)
{
  float x = 1;
  ((struct box *)&x)->bits = 0;
  return *(word *)&x;
}
