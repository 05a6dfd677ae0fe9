// expect: verified
// Attributes and pragmas decide sizes, and what may be assumed of an address.
// wrong: `} __attribute__((packed));` -> `};` (out-of-bounds)
// wrong: `push, 2` -> `push, 4` (assertion)
// wrong: `_Alignas(int) char` -> `char` (misaligned)
// wrong: `typedef int __attribute__((aligned(1)))` -> `typedef int` (misaligned)
// wrong: `mode(QI)` -> `mode(HI)` (assertion)
// wrong: `: unsigned char` -> `: signed char` (assertion)
#include <assert.h>
#include <stdlib.h>

struct frame { char kind; int length; } __attribute__((packed));
#pragma pack(push, 2)
struct head { char kind; int length; };
#pragma pack(pop)
typedef int __attribute__((aligned(1))) unaligned;
typedef unsigned tiny __attribute__((mode(QI)));
enum state : unsigned char { idle };

int main(void)
{
  struct frame *f = malloc(5);
  f->length = 7;
  free(f);
  _Alignas(int) char bytes[12];
  *(int *)bytes = 1;
  *(unaligned *)(bytes + 5) = 2;
  tiny t = 255;
  assert(sizeof(struct head) == 6 && ++t == 0 && (enum state)-1 > 0);
}
