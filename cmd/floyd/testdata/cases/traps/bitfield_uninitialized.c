// expect: failed uninitialized
struct s {
  unsigned a : 3, b : 3;
};

int main(void)
{
  struct s x;
  x.a = 1;
  return x.b;
}
