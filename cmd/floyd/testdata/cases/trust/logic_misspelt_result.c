int same(int x)
//@ requires x >= 0
//@ ensures Value = x /\ Value >= 0 /\ result = Value
{
  return x;
}

int zero(void)
//@ rule <heap>... . ...</heap> if result = 0
{
  return 0;
}
// wrong: ` /\ result = Value` -> `` (type)
// wrong: `if result` -> `if resutl` (type)
