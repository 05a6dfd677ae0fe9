// A fact about both the arguments and a global is assumed only if some arguments meet it.
// wrong: `int limit = 10;` -> `int limit;` (precondition)
int limit = 10;
int main(int argc, char **argv)
//@ requires argc <= limit
{ return 100 / limit; }
