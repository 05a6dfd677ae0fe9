// expect: failed assertion
// The contract stands for code that reads the rest of the line, after which a digit may come.
#include <assert.h>
#include <stdio.h>

//@ requires true
void skip_line(void);

int main(void)
{
  int number;
  scanf("%d", &number);
  skip_line();
  assert(getchar() != '1'); // here
}
