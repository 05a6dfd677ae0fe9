#include <assert.h>
#include <stddef.h>

#define LAID_OUT(type, size, align) _Static_assert(sizeof(type) == (size) && _Alignof(type) == (align), #type)

/* An attribute belongs to the struct after its keyword or its brace, and to nothing before the keyword. */
struct __attribute__((packed)) before { char c; int i; };
struct after { char c; int i; } __attribute__((packed, aligned(2)));
struct [[gnu::packed]] standard { char c; int i; };
struct [[packed]] unprefixed { char c; int i; };
__attribute__((packed)) struct leading { char c; int i; };
typedef struct { char c; int i; } late __attribute__((packed));
LAID_OUT(struct before, 5, 1);
LAID_OUT(struct after, 6, 2);
LAID_OUT(struct standard, 5, 1);
LAID_OUT(struct unprefixed, 8, 4);
LAID_OUT(struct leading, 8, 4);
LAID_OUT(late, 8, 4);

/* Among the specifiers it belongs to every declarator, and otherwise to its own. */
struct shared { char c; __attribute__((aligned(4))) char a, b; };
struct own { char c, a __attribute__((aligned(4))), b; };
struct one { char c; int i __attribute__((packed)); short s; };
struct starred { char c, *__attribute__((aligned(16))) p; };
struct nested { char c; struct { char d; int i; } inner; } __attribute__((packed));
struct specified { char c; _Alignas(long) char a; _Alignas(2) _Alignas(4 * sizeof(int)) char b; };
struct bits { char c; int a : 31 __attribute__((packed)); };
LAID_OUT(struct shared, 12, 4);
LAID_OUT(struct own, 8, 4);
LAID_OUT(struct one, 8, 2);
LAID_OUT(struct starred, 32, 16);
LAID_OUT(struct nested, 9, 1);
LAID_OUT(struct specified, 32, 16);
LAID_OUT(struct bits, 5, 1);

typedef long word;
typedef int loose __attribute__((aligned(1)));
typedef struct { char c; } wide __attribute__((aligned(sizeof(word) * (word)2)));
typedef struct { char c; } __attribute__((aligned)) widest;
LAID_OUT(loose, 4, 1);
LAID_OUT(wide, 1, 16);
LAID_OUT(widest, 16, 16);

typedef unsigned byte __attribute__((mode(QI)));
typedef int __attribute__((__mode__(__word__))) machine;
typedef int four __attribute__((vector_size(4 * sizeof(int))));
LAID_OUT(byte, 1, 1);
LAID_OUT(machine, 8, 8);
LAID_OUT(four, 16, 16);
LAID_OUT(float _Complex, 8, 4);
LAID_OUT(_Complex long double, 32, 16);
LAID_OUT(_Atomic struct { char a[4]; }, 4, 4);
LAID_OUT(_Atomic struct { int a[5]; }, 20, 4);
LAID_OUT(__uint128_t, 16, 16);
LAID_OUT(_Float64, 8, 8);

enum __attribute__((packed)) small { most = 255 };
enum large { negative = -1, far = 1L << 40, farther };
enum high { top = 0x80000000, above };
typedef enum forward forward;
int sign(const forward f);
enum forward { below = -1 };
int sign(const forward f) { return f < 0; }
LAID_OUT(enum small, 1, 1);
LAID_OUT(enum large, 8, 8);

struct mixed { char tag; union { int i; struct { char low, high; }; }; };

int main(void)
{
  struct before b = {1, 300};
  byte small = 255;
  assert(b.i == 300 && offsetof(struct own, b) == 5 && offsetof(struct mixed, high) == 5);
  assert(++small == 0);
  assert(farther - far == 1 && sizeof far == 8 && sizeof negative == 4 && above == 0x80000001);
  assert(sign(below));
}
