// The operand of sizeof is evaluated if its size is variable, in any order with the other operands.
// wrong: `before + sizeof` -> `calls + sizeof` (assertion)
#include <assert.h>

static int calls;
static int next(void) { return calls++; }

int main(void)
{
  int n = 2, rows[2][n], before = calls;
  assert(before + sizeof rows[next()] == 2 * sizeof(int));
}
