// expect: error limit
#define D(x) x + x
#define D4(x) D(D(D(D(x))))
#define D20(x) D4(D4(D4(D4(D4(x)))))

int main(void)
{
  return D20(D20(1)); // here
}
