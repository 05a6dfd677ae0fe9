// A contract says nothing of the variable arguments, so its proof cannot read one.
// wrong: `int level = 0;` -> `int level = va_arg(rest, int);` (undecided)
#include <stdarg.h>

int trace(const char *format, ...)
//@ ensures result = 0
{
  va_list rest;
  va_start(rest, format);
  int level = 0;
  va_end(rest);
  return level - level;
}

int main(void) { return trace("") + trace("%d", 1); }
