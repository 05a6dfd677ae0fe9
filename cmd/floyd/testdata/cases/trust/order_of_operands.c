// expect: verified
// Each order of operands whose effects meet is proved.
// wrong: `sum == 1 || sum == 2` -> `sum == 1` (assertion)
// wrong: `sum == 1 || sum == 2` -> `sum == 2` (assertion)
// wrong: `slots[0] + slots[1] == 1` -> `slots[0] == 1` (assertion)
// wrong: `first.value + second.value == 7` -> `first.value == 7` (assertion)
// wrong: `pair[0] + pair[1] == 3` -> `pair[0] == 1` (assertion)
// wrong: `trace != 213` -> `trace != 132` (assertion)
// wrong: `g == 11` -> `g == 10` (assertion)
// wrong: `chosen == 1 || chosen == 6` -> `chosen == 1` (assertion)
// wrong: `letter == 'a' + 1 || letter == 'b' + 1` -> `letter == 'a' + 1` (assertion)
#include <assert.h>
#include <stdio.h>

struct cell { int value; } first, second, *current = &first;
int g, trace, slots[2];

static int bump(void) { return ++g; }
static int advance(void) { current = &second; return 7; }
static int note(int digit, int unused) { return trace = 10 * trace + digit; }

int main(void)
{
  int sum = g + bump();
  assert(sum == 1 || sum == 2);

  g = 0;
  slots[g] = bump();
  assert(slots[0] + slots[1] == 1);

  current->value = advance();
  assert(first.value + second.value == 7);

  g = 0;
  int pair[] = {bump(), bump()};
  assert(pair[0] + pair[1] == 3);

  // 3 may come between 1 and 2, but 2 never comes before 1.
  note(2, note(1, 0)) + note(3, 0);
  assert(trace != 213);

  // No call comes between the read and the write of an update.
  g = 0;
  (g += 10) + bump();
  assert(g == 11);

  g = 0;
  int chosen = (g ? 5 : 0) + bump();
  assert(chosen == 1 || chosen == 6);

  char text[] = "a";
  int letter = text[0] + sprintf(text, "b");
  assert(letter == 'a' + 1 || letter == 'b' + 1);
}
