// In an annotation, ~ never silently stands for C's complement.
int main(void)
{
  unsigned flags = 0xf0, mask = 0x0f;
  _Bool done = 0;
  //@ assert (flags & (-1 - mask)) == 0xf0
  //@ assert ~(flags == mask) /\ ~ flags = mask /\ ~done == 1
}
// wrong: `(-1 - mask)) == 0xf0` -> `~mask) == 0` (type)
// wrong: `(flags & (-1 - mask)) == 0xf0` -> `0 == ~mask` (type)
// wrong: `~(flags == mask)` -> `(~flags) == (~mask)` (type)
// wrong: `~(flags == mask)` -> `~*&flags == mask` (type)
// wrong: `~(flags == mask)` -> `~flags == mask` (type)
