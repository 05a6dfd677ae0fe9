// expect: failed uninitialized
int main(void)
{
  for (int i = 0; i < 2; i++) {
    int x;
    if (i == 0)
      x = 1;
    else
      return x;
  }
}
