// What a later declaration says does not help the code before it.
static int early_static(void) { return hidden(); } // ERROR cannot be static
static int early_result(void) { return wide(); } // ERROR cannot have the type
static int early_parameter(void) { return narrow(1); } // ERROR cannot have the type
static int early_fine(void) { nothing(1); return plain(1); }
static int hidden(void) { return 0; }
long wide(void) { return 0; }
int narrow(char c) { return c; }
void nothing(int i) {}
int plain(int i) { return i; }

struct late;
extern struct late object;
struct late *address = &object;
int size = sizeof(struct late); // ERROR size is not known
struct late { int i; };
int size_now = sizeof(struct late);

extern int open[];
void two(void) { extern int open[2]; }
void three(void) { extern int open[3]; } // ERROR in another declaration
void blocks(void) {
  { extern int unseen[]; }
  { extern int unseen[2]; }
  { extern int unseen[3]; } // ERROR in another declaration
}
void unsized(void) { extern int shared[]; }
void sized(void) { extern int shared[2]; }
void resized(void) { extern int shared[3]; } // ERROR in another declaration

_Static_assert(sizeof(int[1L << 32][1L << 28]) == 1L << 62, "no object has this type");
int unaligned = sizeof(_Alignas(8) int); // ERROR cannot have _Alignas

_Thread_local int own;
int *of_own = &own; // ERROR constant
struct tagged __attribute__((packed)) { int i; }; // ERROR belongs before that tag
