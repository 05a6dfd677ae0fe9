// expect: failed precondition
#include <string.h>

int main(void)
{
  char b[4] = "abc";
  memcpy(b, b + 1, 2);
}
