// expect: verified
// wrong: `half = 1.5` -> `half = 2.5` (assertion)
// wrong: `static const double half` -> `static double half` (type)
#include <assert.h>
struct range { double low, high; };
static const double half = 1.5;
static const struct range unit = {-half, 2 * half}, ranges[] = {[1] = unit};
static const char *const name = "floyd", *const alias = name, initial = "floyd"[0];
int main(void)
{
  static double width = ranges[1].high - ranges[1].low;
  assert(width == 4.5 && alias[0] == initial);
}
