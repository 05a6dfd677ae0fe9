/* The operands that gcc refuses, beside those that it only warns of. */
struct point { int x, a[2]; } s, make(void);
struct other { int x; } t;
union both { int i; double d; } u;
struct bits { int f : 3; } b;
struct keyed { const int x; int y; } k;
struct holder { struct keyed in[2]; } nested;
extern struct unknown hidden, *h;
extern const int c;
int n, *p, (*rows)[3], (*open)[], two(int, int), (*f)(int, int);
long *l;
double d;
void *v, nothing(void), real(double), any(), variadic(int, ...);
__builtin_va_list list;

void operators(void)
{
  d % 2;                                   // ERROR cannot be applied
  d << 1;                                  // ERROR cannot be applied
  d & 1;                                   // ERROR cannot be applied
  ~d;                                      // ERROR cannot be applied
  +p;                                      // ERROR cannot be applied
  !u;                                      // ERROR cannot be applied
  0 && s;                                  // ERROR a condition must be
  1 && nothing();                          // ERROR a condition must be
  p + d;                                   // ERROR cannot be applied
  p == d;                                  // ERROR cannot be applied
  p == 1;
  p - v;                                   // ERROR cannot be applied
  v - v;
  p - (unsigned *)p;                       // ERROR cannot be applied
  p - (const int *)p;
  rows - (int (*)[4])rows;                 // ERROR cannot be applied
  rows - (const int (*)[3])rows;
  u == u;                                  // ERROR cannot be applied
  n %= d;                                  // ERROR cannot be applied
  p += d;                                  // ERROR cannot be applied
  n += p;
  open + 1;                                // ERROR whose size is not known
  f[0];                                    // ERROR 'f' points to a function, so it has no elements
  p[d];                                    // ERROR a subscript must be
}

void objects(void)
{
  &*h;
  (void)hidden;                            // ERROR whose size is not known
  &hidden;
  sizeof b.f;                              // ERROR a bit-field has no size and no alignment
  sizeof two;
  &make().x;                               // ERROR has no address
  &make().a[1];
  &(n ? s : s).x;                          // ERROR has no address
  &(n, n);                                 // ERROR has no address
  (s = s).x = 1;                           // ERROR is not an object
  *f = two;                                // ERROR is not an object
  k = k;                                   // ERROR a const member
  k.y = 1;
  nested = nested;                         // ERROR a const member
  s = u;                                   // ERROR is needed
  u = 1;                                   // ERROR is needed
  d = p;                                   // ERROR cannot be converted
  p = 0.0;                                 // ERROR cannot be converted
  p = n;
  u--;                                     // ERROR cannot be applied
}

void conversions(void)
{
  (struct point)s;
  (struct point)t;                         // ERROR is needed
  (union both)1;
  (union both)1L;                          // ERROR has no member
  (int)u;                                  // ERROR is needed
  (double)p;                               // ERROR cannot be converted
  (int *)d;                                // ERROR cannot be converted
  n ? s : t;                               // ERROR the arms of
  n ? p : d;                               // ERROR the arms of
  n ? p : l;
  n ? nothing() : 1;
  u ? 1 : 2;                               // ERROR a condition must be
  n ? (s = s) : (t = t);                   // ERROR the arms of
  n ? make() : n++;                        // ERROR the arms of
}

void calls(void)
{
  f(1);                                    // ERROR 'f' takes 2 arguments, but is given 1
  f(1, s);                                 // ERROR is needed
  (*f)(1, 2, 3);                           // ERROR '*f' takes 2 arguments, but is given 3
  (&f)(1, 2);                              // ERROR '&f' has type 'int (**)(int, int)', which is not a function
  real(p);                                 // ERROR cannot be converted
  any(s, u, d);
  variadic(1, nothing());                  // ERROR 'nothing()' has no value
  _Generic(n, int: 1, signed: 2);          // ERROR this _Generic already has a choice for 'int'
  _Generic(n, default: 1, default: 2);     // ERROR this _Generic already has a default
  _Generic(n, void: 1, default: 2);        // ERROR a choice of _Generic cannot have the type 'void'
  _Generic(n, int: 1, long: undeclared);   // ERROR unknown name 'undeclared'
  _Generic(n, const int: 1, int: 2);
  L"a" u"b";                               // ERROR cannot be joined
  ({ static int z = (1, 2); });            // ERROR must be a constant
  ({ switch (n) { case (1, 2):; } });      // ERROR must be an integer constant
  ({ typeof(b.f) z; });                    // ERROR cannot be applied
}

void builtins(void)
{
  __builtin_clz(s);                        // ERROR is needed
  __builtin_clz();                         // ERROR '__builtin_clz' takes 1 argument, but is given 0
  __builtin_isnan(n);                      // ERROR argument 1 of '__builtin_isnan' must be a floating value, not 'int'
  __builtin_add_overflow(1, 2, &d);        // ERROR argument 3 of '__builtin_add_overflow' must be a pointer to an integer, not 'double *'
  __builtin_add_overflow(d, 2, &n);        // ERROR argument 1 of '__builtin_add_overflow' must be an integer, not 'double'
  __builtin_add_overflow(1, 2, &c);        // ERROR '__builtin_add_overflow(1, 2, &c)' is const, so it cannot be assigned
  __atomic_load_n(n, 0);                   // ERROR argument 1 of '__atomic_load_n' must be a pointer to an object, not 'int'
  __atomic_fetch_add(&d, 1, 0);            // ERROR argument 1 of '__atomic_fetch_add' must be a pointer to an integer or to a pointer, not 'double *'
  __builtin_va_arg(n, int);                // ERROR 'n' has type 'int', which is not a pointer
  __builtin_va_arg(list, void);            // ERROR whose size is not known
  __builtin_va_start(list, n);             // ERROR va_start can only stand in a function with variable arguments
  __builtin_choose_expr(n, 1, 2);          // ERROR must be an integer constant
  __builtin_offsetof(struct point, a[d]);  // ERROR a subscript must be
}
