// expect: failed division-by-zero
void set(unsigned rate)
//@ rule <heap>... (char *) 0x20 |-> c ...</heap>
{ rate = 1 / rate; }
