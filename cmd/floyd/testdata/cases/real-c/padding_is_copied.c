// expect: verified
// wrong: `a.count = 2;` -> `` (uninitialized)
// wrong: `*to++ = *from++` -> `*to++ = *from++ + 1` (uninitialized)
// wrong: `*right++ = held` -> `*right++ = held ? held : 0` (uninitialized)
// wrong: `b.last == 3` -> `memcmp(&b, &b, sizeof b) == 0` (uninitialized)
#include <assert.h>
#include <string.h>

struct entry { char first; int count; char last; };

static void copy(char *to, const unsigned char *from, size_t size)
{
  while (size--)
    *to++ = *from++;
}

static void swap(unsigned char *left, unsigned char *right, size_t size)
{
  while (size--) {
    unsigned char held = *left;
    *left++ = *right;
    *right++ = held;
  }
}

int main(void)
{
  struct entry a, b;
  a.first = 1;
  a.count = 2;
  a.last = 3;
  copy((char *)&b, (unsigned char *)&a, sizeof a);
  a.first = 4;
  swap((unsigned char *)&a, (unsigned char *)&b, sizeof a);
  assert(b.first == 4 && b.count == 2 && b.last == 3);
}
