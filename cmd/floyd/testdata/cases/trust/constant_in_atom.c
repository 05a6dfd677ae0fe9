// wrong: `result = T[i]` -> `result = T[1 - i]` (postcondition)
// wrong: `result <= 7` -> `result <= 6` (postcondition)
const int table[2] = {5, 7};
int look_up(int i)
//@ rule <heap>... array(table, 2)(T) ...</heap> if 0 <= i < 2
//@ ensures result = T[i] /\ result <= 7
{ return table[i]; }
