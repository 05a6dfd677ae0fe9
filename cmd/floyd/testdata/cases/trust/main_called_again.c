// expect: error unsupported
int done;
int main(void)
//@ ensures result = 0
{ return done++ ? 1 : main(); }
