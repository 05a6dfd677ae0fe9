struct point { int x, y; };
struct hidden;
void nothing(void);
int two(int, int);
int printf(const char *, ...);

void operands(struct point p, struct point *q, struct hidden *h, int n, const int fixed, long *wide)
{
  int array[2];
  p + 1;                 // ERROR '+' cannot be applied to 'struct point' and 'int'
  q * 2;                 // ERROR '*' cannot be applied
  q + q;                 // ERROR '+' cannot be applied
  &n - wide;             // ERROR '-' cannot be applied
  -q;                    // ERROR '-' cannot be applied
  *n;                    // ERROR which is not a pointer
  n[1];                  // ERROR neither an array nor a pointer
  array[q];              // ERROR a subscript must be an integer
  q.x;                   // ERROR did you mean '->'?
  p->x;                  // ERROR did you mean '.'?
  p.z;                   // ERROR 'struct point' has no field 'z'
  h->x;                  // ERROR whose size is not known
  h + 1;                 // ERROR whose size is not known
  n = nothing();         // ERROR 'nothing()' has no value
  n = p;                 // ERROR where 'int' is needed
  if (p) {}              // ERROR a condition must be
  switch (q) {}          // ERROR a switch needs an integer
  n = n ? p : 1;         // ERROR the arms of this conditional
}

void targets(struct point p, const struct point *q, int n, const int fixed)
{
  int array[2];
  fixed = 1;             // ERROR 'fixed' is const
  q->x++;                // ERROR 'q->x' is const
  array = 0;             // ERROR 'array' is an array
  n + 1 = 2;             // ERROR 'n + 1' is not an object
  (long)n = 2;           // ERROR '(long)n' is not an object
  (n ? p : p).x = 1;     // ERROR is not an object
  &3;                    // ERROR has no address
  p++;                   // ERROR '++' cannot be applied
  n();                   // ERROR which is not a function
  two(1);                // ERROR 'two' takes 2 arguments, but is given 1
  printf();              // ERROR takes at least 1 argument
  two(p, 1);             // ERROR where 'int' is needed
  _Generic(n, long: 1);  // ERROR has no choice for 'int'
}

unsigned signed both;            // ERROR do not make a type
long long long three;            // ERROR do not make a type
static extern int classes;       // ERROR only one storage class
void empty;                      // ERROR whose size is not known
struct hidden instance;          // ERROR whose size is not known
struct hidden many[2];           // ERROR an element of this array
int negative[-1];                // ERROR is negative
int size;
int variable[size];              // ERROR must be a constant
char huge[1L << 60];             // ERROR larger than 2^46 bytes
int returns_array(void)[2];      // ERROR a function cannot return
int void_parameter(int, void);   // ERROR cannot have type 'void'
struct self { struct self in; }; // ERROR whose size is not known
struct twins { int a; long a; }; // ERROR already has a field 'a'
struct tail { int n, a[], b; };  // ERROR no field can follow
struct bits { int a : 33; };     // ERROR cannot have this width
enum { zero = 1 / 0 };           // ERROR must be an integer constant
_Static_assert(sizeof(long) == 4, "LP64"); // ERROR fails: "LP64"
int octal = 09;                  // ERROR not a valid number
int suffix = 1lul;               // ERROR not a valid number
long big = 99999999999999999999; // ERROR does not fit in 64 bits

int copy = size;                 // ERROR must be a constant, and 'size' is not
int called = two(1, 2);          // ERROR must be a constant
int excess[2] = {1, 2, 3};       // ERROR more values than
char text[2] = "abc";            // ERROR too long
int scalar = {1, 2};             // ERROR must be one value
int bare[2] = 1;                 // ERROR must be in braces
int outside[2] = {[2] = 1};      // ERROR outside 'int [2]'
struct point named = {.z = 1};   // ERROR has no field 'z'
struct point indexed = {[0] = 1}; // ERROR does not fit
void statics(int n) { static int *p = &n; } // ERROR must be a constant, and 'n' is not
