// expect: verified
// An initialiser need not clear the padding of an automatic struct.
// wrong: `a = {0}, b = {0}` -> `a = {1, 2}, b = {1, 2}` (assertion)
// wrong: `static struct s c` -> `struct s c` (assertion)
#include <assert.h>

struct s { char c; int i; };

int main(void)
{
  struct s a = {0}, b = {0};
  static struct s c[] = {1, 2, 1, 2};
  assert(((char *)&a)[1] == ((char *)&b)[1]);
  assert(((char *)c)[1] == 0);
}
