#include <stdlib.h>

static int one = 1;
__attribute__((destructor)) static void finish(void) { (void)(1 / (one - 1)); }

//@ verify
int main(int argc, char **argv)
{
  //@ inv true
  while (1)
    if (argc > 1) {
      exit(0);
      continue;
    }
}
