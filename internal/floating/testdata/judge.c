// Answers each line "SIZE OPERATION X Y Z" with the bits or the text of the result. X, Y and Z are 32 hexadecimal digits of bits.
#define _GNU_SOURCE
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <tgmath.h>

typedef unsigned __int128 bits;

static bits parse(const char *text)
{
  bits value = 0;
  for (; *text; text++)
    value = value << 4 | (*text <= '9' ? *text - '0' : *text - 'a' + 10);
  return value;
}

static void show(const void *value, int size)
{
  bits held = 0;
  memcpy(&held, value, size);
  printf("%016lx%016lx\n", (unsigned long)(held >> 64), (unsigned long)held);
}

#define GIVE(name, U, size, e) \
  if (!strcmp(operation, name)) { U r = e; if (r != r) puts("nan"); else show(&r, size); }

#define JUDGE(T, size, read, write) \
  static void judge##size(const char *operation, char words[3][200]) \
  { \
    bits a = parse(words[0]), b = parse(words[1]), c = parse(words[2]); \
    T x, y, z; \
    int exponent; \
    static char text[6000]; \
    memcpy(&x, &a, size), memcpy(&y, &b, size), memcpy(&z, &c, size); \
    GIVE("add", T, size, x + y) GIVE("subtract", T, size, x - y) GIVE("multiply", T, size, x * y) GIVE("divide", T, size, x / y) \
    GIVE("sqrt", T, size, sqrt(x)) GIVE("fma", T, size, fma(x, y, z)) GIVE("fmod", T, size, fmod(x, y)) \
    GIVE("trunc", T, size, trunc(x)) GIVE("floor", T, size, floor(x)) GIVE("ceil", T, size, ceil(x)) \
    GIVE("round", T, size, round(x)) GIVE("rint", T, size, rint(x)) \
    GIVE("ldexp", T, size, ldexp(x, (int)b)) GIVE("frexp", T, size, frexp(x, &exponent)) \
    GIVE("compare", int, 4, (x < y) + 2 * (x == y) + 4 * (x > y)) \
    GIVE("to4", float, 4, x) GIVE("to8", double, 8, x) GIVE("to10", long double, 10, x) GIVE("to16", _Float128, 16, x) \
    GIVE("toInteger", __int128, 16, x) GIVE("fromInteger", T, size, (__int128)a) GIVE("parse", T, size, read(words[0], 0)) \
    if (operation[0] == '%') { write(text, sizeof text, operation, x); puts(text); } \
  }

JUDGE(float, 4, strtof, strfromf)
JUDGE(double, 8, strtod, strfromd)
JUDGE(long double, 10, strtold, strfroml)
JUDGE(_Float128, 16, strtof128, strfromf128)

int main(void)
{
  int size;
  char operation[20], words[3][200];
  while (scanf("%d %19s %199s %199s %199s", &size, operation, words[0], words[1], words[2]) == 5)
    (size == 4 ? judge4 : size == 8 ? judge8 : size == 10 ? judge10 : judge16)(operation, words);
}
