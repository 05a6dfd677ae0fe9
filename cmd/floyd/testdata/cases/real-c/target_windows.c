// expect: verified
// flags: --target=x86_64-pc-windows-msvc
// A long has 32 bits, and bit-fields share a unit only if their types have one size.
// wrong: `char small` -> `int small` (assertion)
// wrong: `pack(push, 1)` -> `pack(push, 2)` (assertion)
#include <assert.h>
#include <stddef.h>

struct mixed { char small : 3; int large : 3; };
__pragma(pack(push, 1))
struct wire { char kind; unsigned __int64 length; };
__pragma(pack(pop))

static __forceinline int __cdecl width(void) { return sizeof(long); }

int main(void)
{
  assert(sizeof(struct mixed) == 8 && sizeof(struct wire) == 9);
  assert(width() == 4 && sizeof(size_t) == 8 && sizeof(wchar_t) == 2 && sizeof(long double) == 8);
}
