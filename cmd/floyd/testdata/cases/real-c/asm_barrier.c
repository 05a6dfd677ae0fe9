// expect: verified
int get(int *p)
//@ rule <heap>... p |-> v ...</heap> ensures result = v
{ __asm__ volatile("" ::: "memory"); return *p; }

// wrong: `return *p;` -> `return *p + 1;` (postcondition)
