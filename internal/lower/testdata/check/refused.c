union word { int whole; char bytes[4]; };
struct flags { unsigned on : 1; unsigned long count : 40; int plain; double weight; };
struct __attribute__((packed)) tight { char c; int i; };
typedef int wide __attribute__((mode(DI)));
enum { half = (int)0.5, after };
double zero = 0;
struct flags cleared = {0};
int target(void);

/* Declaring, pointing at and measuring are fine. */
unsigned long harmless(struct flags *f, union word *w, struct tight *t, int (*callback)(void))
{
  double unused;
  struct flags copy = *f;
  return copy.plain + (w == 0) + (t != 0) + !callback + sizeof *w + sizeof w->bytes;
}

void each(struct flags *f, union word *w, struct tight *t, int (*callback)(void), int n, wide *m)
{
  if (n) __builtin_frame_address(0); // FAIL unsupported: __builtin_frame_address
  if (n) n = sizeof(f->on = 1);      // FAIL unsupported: the type of a bit-field
  if (n) n = _Generic(f->count + 1, unsigned long: 1, default: 0); // FAIL unsupported: the type of a bit-field
  if (n) __c11_atomic_fetch_add(&m, 1, 0); // FAIL unsupported: atomic_fetch_add on a pointer
}

/* Without a prototype nothing is converted. */
void too_early(int n)
{
  if (n) takes_long(1);              // FAIL type: 'takes_long' takes 'long' as argument 1
  if (n) takes_long();               // FAIL type: 'takes_long' takes 1 argument
  takes_long(1L);
}
int takes_long(long n) { return 0; }
