struct point { int x, y; };
struct list { int count; int items[]; };
union word { int whole; char bytes[4]; };
struct point make(void);
void release(int *);
int global;

void jumps(int n)
{
  goto past;                       // ERROR jumps into the scope of 'rows', whose type has a variable length
  goto inside;                     // ERROR jumps into a statement expression
  { int (*rows)[n]; past: goto past; }
  n = ({ inside: 1; });
  switch (n) { typedef int row[n]; case 1:; } // ERROR would jump into the scope of 'row'
  switch (n) { ({ default: 1; }); }           // ERROR would jump into a statement expression
  { char fine[n]; switch (n) { case 1: goto out; } }
out:
  { __label__ out; goto out; }     // ERROR unknown label 'out'
  { __label__ twice, twice; }      // ERROR already declared
  goto *n;                         // ERROR a computed goto needs a pointer
  (void)&&nowhere;                 // ERROR unknown label 'nowhere'
  switch (n) { case 1.0:; }        // ERROR must be an integer constant
  switch (n) { case 1: case 4294967297L:; } // ERROR already has a case for 4294967297L
  switch (1.0) {}                  // ERROR a switch needs an integer
}
void *outside = &&out;             // ERROR only be taken in its function

struct late;
struct late early(void) {}         // ERROR whose size is not known
void sooner(struct late given) {}  // ERROR whose size is not known
struct late { unsigned bits : 3; } known;
typeof(known.bits) cut;            // ERROR cannot be applied to a bit-field

void storage(register int given)
{
  register int own;
  release(&given);                 // ERROR has no address
  release(&own);                   // ERROR has no address
  static int *kept = &(int){1};    // ERROR must be a constant
}

void lengths(int n)
{
  static int fixed[n];             // ERROR is static, so its size must be a constant
  extern int (*linked)[n];         // ERROR has linkage
  int filled[2][n] = {0};          // ERROR cannot have an initialiser
  int rows[n];
  static long size = sizeof rows;  // ERROR must be a constant
  (void)(int[n]){1};               // ERROR cannot have a variable length
}

void assembly(int n, const int fixed)
{
  asm("" : "r"(n));                // ERROR the constraint of an output
  asm("" :: "=r"(n));              // ERROR the constraint of an output
  asm("" : "=r"(n + 1));           // ERROR is not an object
  asm("" : "=r"(fixed));           // ERROR is const
  asm("" :: "m"(n + 1));           // ERROR cannot be given to the constraint "m"
  asm goto("" :::: nowhere);       // ERROR unknown label
  int x __attribute__((cleanup(global))); // ERROR must be a function
}

long numbers[] = {"text"};         // ERROR a string of 'char' cannot initialise an array of 'long'
struct { int a[2]; } nested = {"a"}; // ERROR cannot initialise an array of 'int'
char narrow[] = L"text";           // ERROR a string of 'int' cannot initialise an array of 'char'
char more[] = {"a", 1};            // ERROR nothing can follow the string
union word bare = 1;               // ERROR where 'union word' is needed
struct list lists[] = {{1, {2}}};  // ERROR a flexible array member
int truncated = (int)&global;      // ERROR must be a constant
long scaled = (long)&global * 2;   // ERROR must be a constant
long apart = &global - &truncated; // ERROR must be a constant
const int *const own = own;        // ERROR must be a constant
int divided = 1 / 0;               // ERROR must be a constant
int dropped[] = {missing, [0] = 1}; // ERROR unknown name 'missing'
struct point unnamed[] = {missing, 1}; // ERROR unknown name 'missing'
void local(void) { struct point all[] = {missing}; } // ERROR unknown name 'missing'
void automatic(void) { struct list l = {1, {2}}; } // ERROR a flexible array member

void refused(int n, int *p, const int *q)
{
  static int distance = &&out - &&start; // FAIL unsupported: the difference of two labels
start:
  if (n) { struct point s[] = {make(), [0].x = 1}; }     // FAIL unsupported: overriding a part of a struct
  if (n) asm("store" :: "r"(p) : "memory");              // FAIL unsupported: assembly that is given an address and clobbers memory
  if (n) asm("store" :: "r"((long)p) : "memory");        // FAIL unsupported: assembly that is given an address
  if (n) asm("store" :: "m"(n) : "memory");              // FAIL unsupported: assembly that is given an address
  if (n) asm("load" :: "r"(q) : "memory");
  if (n) { int x __attribute__((cleanup(release))); goto *&&out; } // FAIL unsupported: a computed goto in the scope of a cleanup
  if (n) n = sizeof *({ int (*rows)[n++] = 0; rows; });  // FAIL unsupported: a variable length that is used outside its scope
out:;
}
