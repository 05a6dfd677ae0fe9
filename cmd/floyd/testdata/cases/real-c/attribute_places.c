// An attribute counts only under its own name, and is refused where compilers ignore it or differ on it.
// wrong: `__packed__` -> `__packed` (unsupported)
// wrong: `struct [[gnu::packed]] standard { char c; int i; }` -> `struct standard { char c; int i; } [[gnu::packed]]` (unsupported)
// wrong: `[[gnu::packed]] standard` -> `[[clang::packed]] standard` (assertion)
// wrong: `int i [[gnu::packed]]` -> `int [[gnu::packed]] i` (unsupported)
// wrong: `int i [[gnu::packed]]` -> `int i[1] [[gnu::packed]]` (unsupported)
// wrong: `int i [[gnu::packed]]` -> `int (__attribute__((packed)) i)` (unsupported)
// wrong: `int i [[gnu::packed]]` -> `__attribute__((packed)) struct { int i; }` (unsupported)
// wrong: `int ** __attribute__((cleanup(count))) p` -> `int * __attribute__((cleanup(count))) *p` (unsupported)
// wrong: `int ** __attribute__((cleanup(count))) p` -> `int (__attribute__((cleanup(count))) **p)` (unsupported)
// wrong: `int ** __attribute__((cleanup(count))) p` -> `retry: __attribute__((cleanup(count))) int **p` (unsupported)
// wrong: `int ** __attribute__((cleanup(count))) p` -> `__attribute__((cleanup(other))) int ** __attribute__((cleanup(count))) p` (unsupported)
// wrong: `void start(void) __attribute__((cold))` -> `void start(void) __attribute__((constructor(300)))` (unsupported)
// wrong: `void start(void) __attribute__((cold))` -> `void start(void) __attribute__((unheard_of))` (unsupported)
// wrong: `void start(void) __attribute__((used))` -> `void start(void) __attribute__((unheard_of))` (unsupported)
#include <assert.h>
struct __attribute__((__packed__)) gnu { char c; int i; };
struct [[gnu::packed]] standard { char c; int i; };
struct member { char c; int i [[gnu::packed]]; };
struct __attribute__((unheard_of)) unused { int i; };
struct unused unreached;
#pragma pack(2)
struct limited { char c; int i __attribute__((aligned(__alignof__(struct gnu)))); };

static int calls;
void count(void *p) { calls++; }
void other(void *p) {}
void start(void) __attribute__((cold));
__attribute__((constructor(200))) void start(void) {}
void start(void) __attribute__((used));
int main(void)
{
  assert(sizeof(struct gnu) == 5 && sizeof(struct standard) == 5 && sizeof(struct member) == 5 && sizeof(struct limited) == 6);
  {
    int ** __attribute__((cleanup(count))) p = 0;
  }
  assert(calls == 1);
}
