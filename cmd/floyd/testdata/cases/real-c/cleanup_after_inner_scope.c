// expect: verified
// wrong: `p = &outer` -> `p = &inner` (invalid-dereference)
static void reset(int **p) { **p = 0; }
int main(void)
{
  int outer = 1;
  int *p __attribute__((cleanup(reset)));
  {
    int inner = 2;
    p = &outer;
    return inner;
  }
}
