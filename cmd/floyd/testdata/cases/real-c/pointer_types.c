// expect: verified
// A function and the pointer that it is called through must agree, with or without prototypes, tags and contracts.
// wrong: `is_one(double x)` -> `is_one(float x)` (type)
// wrong: `int (*exact)(double)` -> `int (*exact)(float)` (type)
// wrong: `point (*make)(void)` -> `ratio (*make)(void)` (type)
// wrong: `typedef int (*second)(int x)` -> `typedef int (*second)(unsigned x)` (type)
// wrong: `{ return total; }` -> `{ return ++total; }` (unsupported)
#include <assert.h>

typedef struct { int x, y; } point;
typedef struct { float x, y; } ratio;
typedef int (*first)(int x) /*@ ensures true */;
typedef int (*second)(int x) /*@ ensures true */;

static int total;

static int is_one(double x) { return x == 1; }
static int is_two(x) float x; { return x == 2; }
static point origin(void) { return (point){0, 0}; }
__attribute__((pure)) static int peek(void) { return total; }

int convert(first f) /*@ requires f != 0 */ { return ((second)f)(1); }

int main(void)
{
  int (*open)() = (void *)is_one;
  int (*exact)(double) = (void *)is_two;
  point (*make)(void) = (void *)origin;
  int (*look)(void) = peek;
  look();
  assert(open(1.0) && exact(2) && make().x == 0);
}
