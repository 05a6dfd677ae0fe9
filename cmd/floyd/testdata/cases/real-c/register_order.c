// Any call by contract may write a register, so its order with one that speaks of the register matters.
// wrong: `int first = other();` -> `int first = 0; return other() + enable();` (postcondition)
#define CONTROL ((volatile unsigned *)0x40001000u)

int other(void) /*@ ensures result = 0 */;
int enable(void) /*@ rule <heap>... CONTROL |-> (_ => 1) ...</heap> ensures result = 0 */;

int start(void)
//@ rule <heap>... CONTROL |-> (_ => 1) ...</heap>
{
  int first = other();
  return first + enable();
}
