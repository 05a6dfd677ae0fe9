// expect: failed assertion
// A loop that reads forgets what was known of the next character.
#include <assert.h>
#include <stdio.h>
int main(void)
{
  int count;
  scanf("%d", &count);
  //@ inv true
  while (count-- > 0)
    getchar();
  assert(getchar() != '1'); // here
}
