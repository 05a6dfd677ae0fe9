int counter;
typedef int length;
struct point { int x, y; };

int unknown_names(int total)
{
  int a = totl;          // ERROR unknown name 'totl'; did you mean 'total'?
  int b = countre + 1;   // ERROR did you mean 'counter'?
  lenght c = 0;          // ERROR unknown type 'lenght'; did you mean 'length'?
  c = c * later;         // ERROR 'later' is used before its declaration
  { int inner = 1; }
  return inner;          // ERROR unknown name 'inner'
}
int later;

void redeclared(int parameter)
{
  int parameter;         // ERROR 'parameter' is already declared
  int twice;
  long twice;            // ERROR 'twice' is already declared
  { int twice; }
  enum { twice };        // ERROR 'twice' is already declared
  extern long counter;   // ERROR 'counter' has type 'long' here, and 'int'
  extern int later;
  extern int later;
}

long counter;            // ERROR 'counter' has type 'long' here, and 'int'
int once = 1;
int once;
int once = 2;            // ERROR 'once' is already defined
void body(void) {}
void body(void) {}       // ERROR 'body' is already defined
int arity(int);
int arity(int a, int b); // ERROR 'arity' has type
int old_arity(int);
int old_arity() {}       // ERROR 'old_arity' has type
int kind;
int kind(void);          // ERROR already declared as something else
typedef int length;
typedef long length;     // ERROR 'length' is already declared
struct point { int z; }; // ERROR 'struct point' is already defined
union point *other;      // ERROR already names another kind of type
int old(a) int a, b; {}  // ERROR 'b' is not a parameter

void labels(int n)
{
again:
again:                   // ERROR the label 'again' is already defined
  goto agian;            // ERROR did you mean 'again'?
  break;                 // ERROR 'break' must be inside
  switch (n) {
  case 1: continue;      // ERROR 'continue' must be inside a loop
  case 2 - 1:            // ERROR already has a case for 2 - 1
  case n:                // ERROR must be an integer constant
  case 5 ... 9:
  case 7:                // ERROR already has a case for 7
  default:
  default:;              // ERROR already has a default
  }
  case 3:;               // ERROR must be inside a switch
}

/* A declaration that does not parse causes no errors in those that use it. */
int half_typed(int a) { return a + ; } // ERROR expected
struct torn { int a b; };              // ERROR expected
int user(struct torn *t) { return half_typed(t->a); }
