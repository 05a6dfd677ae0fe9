// expect: verified
// flags: --target=thumbv7m-none-eabi
// wrong: `COUNT * SIZE + 7` -> `COUNT * SIZE + 6` (out-of-bounds)
// wrong: `+ 7) & ~(uintptr_t)7` -> `+ 1) & ~(uintptr_t)1` (misaligned)
// wrong: `free_list = free_list->next;` -> `` (assertion)
// wrong: `malloc(4096 + 8)` -> `malloc(4088)` (out-of-bounds)
// wrong: `inside = buffer + 15` -> `inside = buffer + 7` (out-of-bounds)
#include <assert.h>
#include <stdint.h>
#include <stdlib.h>

enum { COUNT = 3, SIZE = 16 };

static unsigned char arena[COUNT * SIZE + 7];
static struct node { struct node *next; } *free_list;

static void give(void *block)
{
  ((struct node *)block)->next = free_list;
  free_list = block;
}

static void *take(void)
{
  void *block = free_list;
  if (block)
    free_list = free_list->next;
  return block;
}

int main(void)
{
  unsigned char *start = (unsigned char *)(((uintptr_t)arena + 7) & ~(uintptr_t)7);
  for (int i = 0; i < COUNT; i++)
    give(start + i * SIZE);
  long long *first = take();
  short *second = take();
  first[0] = first[1] = -1;
  second[0] = second[1] = 5;
  assert(first[0] == -1);
  give(first);
  assert(take() == first && take() && !take());

  char *raw = malloc(4096 + 8);
  long long *page = (long long *)(((uintptr_t)raw + 4095) / 4096 * 4096);
  *page = 1;
  assert((uintptr_t)page % 4096 == 0 && *page == 1);
  free(raw);

  _Alignas(8) char buffer[32], *inside = buffer + 15;
  inside -= (uintptr_t)inside % 16;
  *inside = 1;
}
