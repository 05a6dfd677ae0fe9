// expect: failed invalid-dereference
int main(void)
{
  int *p;
  {
    p = (int[]){1, 2};
  }
  return *p;
}
