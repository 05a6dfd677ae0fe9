#include <assert.h>

constexpr int rows = 3;
thread_local int calls;
enum colour : unsigned char { red = 254, green };
enum big : long long;
enum big : long long { one = 1 };
static_assert(sizeof(enum colour) == 1 && sizeof green == 1 && sizeof one == 8);
alignas(16) char buffer[rows];

[[nodiscard]] static bool is_null([[maybe_unused]] int, const void *p) { return p == nullptr; }

/* What the parameters of a definition declare is visible in its body, and nowhere else. */
static int second(enum { first_one, second_one } which) { return which == second_one; }
int first_one = 7;

int main(void)
{
  const long fixed = 5;
  typeof_unqual(fixed) loose = fixed;
  __auto_type sum = loose++ + 'a';
  __auto_type start = buffer;
  auto same = &sum;
  bool yes = 2, no = false;
  assert(sizeof sum == 8 && *same == 102 && loose == 6 && sizeof start == 8);
  assert(yes == true && !no && alignof(long) == 8 && is_null(0, nullptr) && second(1) && first_one == 7);
  {
    __auto_type sum = sum + 1;
    assert(sum == 103);
  }
  switch (green) {
  case 255:
    int after_label = ++calls;
    [[fallthrough]];
  default:
  }
  {
    int bool = 1, true = 2, nullptr = 3, constexpr = 4;
    assert(bool + true + nullptr + constexpr == 10);
  }
  return calls - 1;
}
