// An arm without a contract must meet that of the other.
// wrong: `{ return 0; }` -> `{ return -1; }` (postcondition)
typedef int (*sensor)(void)
//@ ensures result >= 0
;

static int idle(void) { return 0; }

int sample(sensor read)
//@ ensures result >= 0
{
  return (read ? read : idle)();
}
