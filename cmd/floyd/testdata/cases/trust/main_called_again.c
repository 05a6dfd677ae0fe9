// expect: failed postcondition
int done;
int main(void)
//@ ensures result = 0
{ return done++ ? 1 : main(); }
