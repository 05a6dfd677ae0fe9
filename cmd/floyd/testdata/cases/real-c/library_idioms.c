// expect: verified
// flags: --target=arm-none-eabi-gcc -mcpu=cortex-m4
// What vendors' headers and libraries write.
// wrong: `== 2` -> `== 3` (assertion)
// wrong: `calls == 1` -> `calls == 2` (assertion)
// wrong: `return -EINVAL` -> `return errno` (unsupported)
// wrong: `return -EINVAL` -> `return -ENOSYS` (unsupported)
#include <assert.h>
#include <errno.h>
#include <signal.h>
#include <sys/types.h>

/*@{ the first group */
struct attribute { uint32_t tag; uint8_t bytes[3]; };
/*@} end of the group */

#define COUNT(array) (sizeof array / sizeof *array)
#define LIST(...) (struct attribute[]){__VA_ARGS__}, COUNT(((struct attribute[]){__VA_ARGS__}))

static volatile sig_atomic_t stop;
static int calls;

static uint32_t next_tag(void) { return ++calls; }

static struct attribute *current(void)
{
  static struct attribute only;
  next_tag();
  return &only;
}

static int commit(const struct attribute *list, size_t count)
{
  assert(count == 2 && list[0].tag == 1);
  return -EINVAL;
}

int main(void)
{
#if __has_builtin(__builtin_arm_get_fpscr)
  stop = __builtin_arm_get_fpscr();
#endif
  assert(commit(LIST({next_tag()}, {0})) < 0);
  assert(COUNT(current()->bytes) > 2 && calls == 1);
}
