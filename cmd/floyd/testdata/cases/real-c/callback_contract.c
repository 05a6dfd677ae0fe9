// expect: verified
// A contract on a function pointer type.
typedef int (*reader)(char *buf, int n)
//@ rule <heap>... array(buf, n)(_) ...</heap> ensures 0 <= result <= n
;
int fill(reader r)
//@ ensures 0 <= result <= 8
{ char b[8]; return r(b, 8); }

// wrong: `r(b, 8)` -> `r(b, 9)` (precondition)
