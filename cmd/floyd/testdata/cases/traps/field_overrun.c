// expect: failed out-of-bounds
struct s {
  int a[2];
  int b;
};

int main(void)
{
  struct s x = {{0, 0}, 0};
  int i = 2;
  x.a[i] = 1;
}
