#include <assert.h>
#include <limits.h>
#include <stddef.h>
#include <stdint.h>

/* The compiler computes these itself. */
enum { BITS = 32 - __builtin_clz(1000), ONES = __builtin_popcountll(~0ULL) };
static const uint32_t swapped = __builtin_bswap32(0x11223344);
static const int wraps = __builtin_add_overflow_p(INT_MAX, 1, 0);
static const double huge = __builtin_huge_val(), size = __builtin_fabs(-2.5);
_Static_assert(BITS == 10 && ONES == 64 && __builtin_labs(-3) == 3 && __builtin_strlen("four") == 4, "");
_Static_assert(__builtin_types_compatible_p(const int, int) && !__builtin_types_compatible_p(long, long long), "");
_Static_assert(__builtin_types_compatible_p(int[], const int[3]) && !__builtin_types_compatible_p(char *, const char *), "");
_Static_assert(__builtin_constant_p(1 + 2) && sizeof __builtin_choose_expr(0, 'a', 1L) == sizeof(long), "");

static void bits(unsigned x, int zero, int negative)
{
  assert(__builtin_clz(x) == 19 && __builtin_clzll(x) == 51 && __builtin_ctzl(x) == 4);
  assert(__builtin_popcount(x) == 3 && __builtin_parity(x) == 1 && __builtin_parityll(x + 1) == 0);
  assert(__builtin_ffs(x) == 5 && __builtin_ffs(zero) == 0 && __builtin_ffsll(LLONG_MIN + zero) == 64);
  assert(__builtin_abs(negative) == 3 && __builtin_llabs(x) == x);
  assert(__builtin_clrsb(zero) == 31 && __builtin_clrsb(negative) == 29 && __builtin_clrsbll(x) == 50);
  assert(__builtin_bswap16(x) == 0x3010 && __builtin_bswap64(x) == 0x3010000000000000 && swapped == 0x44332211);
}

static void overflow(int big, int one)
{
  int i;
  unsigned char c;
  unsigned long u;
  long long q;
  assert(__builtin_add_overflow(big, one, &i) && i == INT_MIN && wraps);
  assert(!__builtin_add_overflow(big, one, &q) && q == 2147483648);
  assert(__builtin_sub_overflow(0, one, &u) && u == ULONG_MAX);
  assert(__builtin_mul_overflow(16 * one, 17u, &c) && c == 16);
  assert(!__builtin_add_overflow(ULONG_MAX, -one, &u) && u == ULONG_MAX - 1);
  assert(__builtin_umull_overflow(u, u, &u) && u == 4 && !__builtin_smulll_overflow(big, big, &q));
  assert(__builtin_smul_overflow(big, 2, &i) && i == -2 && !__builtin_ssub_overflow(0, big, &i));
  assert(__builtin_mul_overflow_p(one, -1, 0u) && !__builtin_mul_overflow_p(one, -1, (char)0));
}

#define CLASS(x) __builtin_fpclassify(10, 20, 30, 40, 50, x)

static void classes(double zero, float tiny)
{
  double nan = __builtin_nan(""), infinite = 1 / zero;
  assert(__builtin_isnan(nan) && !__builtin_isnan(infinite) && infinite == huge && size == 2.5);
  assert(__builtin_isinf(-infinite) && __builtin_isinf_sign(-infinite) == -1 && !__builtin_isinf(nan));
  assert(__builtin_isfinite(tiny) && !__builtin_isfinite(nan) && !__builtin_isnormal(tiny) && __builtin_isnormal((double)tiny));
  assert(CLASS(nan) == 10 && CLASS(-infinite) == 20 && CLASS(1.0L) == 30 && CLASS(tiny) == 40 && CLASS(-zero) == 50);
  assert(__builtin_signbit(-zero) && !__builtin_signbit(tiny) && __builtin_copysign(3, -zero) == -3 && __builtin_fabsf(-tiny) == tiny);
  assert(__builtin_isgreater(1, zero) && !__builtin_islessgreater(nan, zero) && __builtin_isunordered(zero, nan));
}

static void atomics(void)
{
  int n = INT_MAX, expected = 0, row[4], *p = row;
  unsigned char flag = 0;
  assert(__atomic_add_fetch(&n, 1, 0) == INT_MIN && __atomic_fetch_sub(&n, 1, 0) == INT_MIN && n == INT_MAX);
  __atomic_store_n(&n, 6, 0);
  assert(__atomic_exchange_n(&n, 12, 0) == 6 && __atomic_nand_fetch(&n, 4, 0) == ~4 && __sync_and_and_fetch(&n, 7) == 3);
  assert(!__atomic_compare_exchange_n(&n, &expected, 9, 0, 0, 0) && expected == 3);
  while (!__atomic_compare_exchange_n(&n, &expected, 9, 1, 0, 0)) {}
  assert(__sync_val_compare_and_swap(&n, 9, 1) == 9 && !__sync_bool_compare_and_swap(&n, 9, 2) && __atomic_load_n(&n, 0) == 1);
  assert(__atomic_add_fetch(&p, sizeof *p, 0) == row + 1);
  assert(!__atomic_test_and_set(&flag, 0) && __atomic_test_and_set(&flag, 0));
  __atomic_clear(&flag, 0);
  __sync_synchronize();
  assert(__sync_fetch_and_sub(&flag, 1) == 0 && flag == 255);
  double d = 1, e = 2, old;
  __atomic_exchange(&d, &e, &old, 0);
  assert(d == 2 && old == 1);
  struct pair { short a, b; } pair = {1, 2}, seen = {1, 3}, next = {5, 6};
  assert(!__atomic_compare_exchange(&pair, &seen, &next, 0, 0, 0) && seen.b == 2);
  assert(__atomic_compare_exchange(&pair, &seen, &next, 0, 0, 0));
  __atomic_exchange(&pair, &seen, &seen, 0);
  assert(pair.a == 1 && seen.a == 5);
}

int main(void)
{
  char buffer[24];
  int n = 1;
  bits(0x1030, 0, -3);
  overflow(INT_MAX, 1);
  classes(0, 1e-40f);
  atomics();
  __builtin_choose_expr(1, n, buffer) = 2;
  __builtin_choose_expr(1, n, buffer);
  __builtin_prefetch(buffer, 0, 3);
  assert(__builtin_expect(n, 0) == 2 && __builtin_object_size(buffer, 0) == 24 && !__builtin_constant_p(n++) && n == 2);
  assert(__builtin_assume_aligned(buffer + 3, 16, 3) == buffer + 3);
  if (n != 2) __builtin_unreachable();
}
