// wrong: `first = (int[])` -> `first = (const int[])` (assertion)
#include <assert.h>
int main(void)
{
  const int one = 1, another = 1;
  const int *first = (int[]) {1, 2}, *second = (const int[]) {1, 2};
  assert(first != second && &one != &another && &one != second);
}
