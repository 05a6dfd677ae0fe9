// expect: failed misaligned
// evidence: unconfirmed
void put(char *bytes)
//@ rule <heap>... array(bytes, 4)(_) ...</heap>
{ *(int *) bytes = 1; }
