// A bit-field is unsequenced with whatever holds one of its bits, and with nothing else.
// wrong: `u.nibbles.high++ + u.nibbles.low` -> `u.nibbles.high++ + u.word` (unsequenced)
// wrong: `p->nibbles.high++ + p->nibbles.low` -> `p->nibbles.high++ + p->six` (unsequenced)
// wrong: `p->bytes[1]` -> `p->bytes[0]` (unsequenced)
// wrong: `p->bytes[3]` -> `p->bytes[2]` (unsequenced)
// wrong: `u.nibbles.low, u.nibbles.high = 1` -> `low_of(u.nibbles, u.nibbles.high = 1), 0` (unsequenced)
struct nibbles { unsigned low : 4, high : 4, rest : 12; };
union view { struct nibbles nibbles; unsigned word, six : 6; unsigned char bytes[4]; } u, *p = &u;

static int low_of(struct nibbles given, int unused) { return given.low; }
static int sum(int left, int right) { return left + right; }

int main(void)
{
  int total = u.nibbles.high++ + u.nibbles.low;
  total += p->nibbles.high++ + p->nibbles.low;
  total += p->nibbles.low + p->nibbles.high++;
  total += p->nibbles.high++ + p->bytes[1];
  total += p->nibbles.rest++ + p->bytes[3];
  return total + sum(u.nibbles.low, u.nibbles.high = 1);
}
