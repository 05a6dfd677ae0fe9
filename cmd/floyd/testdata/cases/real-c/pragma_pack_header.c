// expect: verified
#include <assert.h>
#include <stddef.h>
#include <stdint.h>
#pragma pack(push, 2)
struct file_head { uint16_t magic; uint32_t length; };
#pragma pack(pop)
int main(void)
{
  struct file_head h = {7, 100};
  assert(sizeof h == 6 && offsetof(struct file_head, length) == 2 && h.length == 100);
}

// wrong: `push, 2` -> `push, 4` (assertion)
