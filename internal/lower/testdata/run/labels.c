#include <assert.h>

#define FIND(array, wanted) ({ __label__ found; int at; for (at = 0;; at++) if (array[at] == wanted) goto found; found: at; })

static int interpret(const char *code)
{
  static const void *const steps[] = {&&stop, &&add, &&twice};
  int value = 0;
  goto *steps[*code++];
add:
  value++;
  goto *steps[*code++];
twice:
  value *= 2;
  goto *steps[*code++];
stop:
  return value;
}

static int later(void)
{
  void *next = 0;
again:
  if (next)
    goto *next;
  next = &&done;
  goto again;
done:
  return 1;
}

static int wide(__int128 tag, unsigned long bits)
{
  switch (tag) {
  case -1: return 1;
  case (__int128)1 << 64: return 2;
  case 0xffffffffffffffff ... 0xffffffffffffffff: return 3;
  }
  switch (bits) {
  case 1UL << 63 ... -1: return 4;
  case 1L << 32: return 5;
  }
  return 0;
}

int main(void)
{
  int numbers[] = {4, 5, 6}, kept = 3, moved;
  assert(FIND(numbers, 6) == 2 && FIND(numbers, 4) == 0);
  assert(interpret("\1\1\2\1") == 5 && later());
  assert(wide(-1, 0) == 1 && wide((__int128)1 << 64, 0) == 2 && wide(-1UL, 0) == 3 && wide(0, -2) == 4 && wide(0, 1L << 32) == 5 && !wide(0, 0));

  __asm__ volatile("" ::: "memory");
  __asm__("" : "+r"(kept), "=r"(moved), "+m"(numbers) : "1"(kept + 1));
  __asm__("" : "=r"(kept), [other] "=r"(moved) : "0"(moved), "[other]"(kept));
  assert(kept == 4 && moved == 3 && numbers[1] == 5);
}
