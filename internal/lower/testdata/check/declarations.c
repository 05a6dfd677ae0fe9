/* Storage classes. */
int s1(static int a);                                   // ERROR a parameter cannot be 'static'
int s2(a) extern int a; { return 0; }                   // ERROR a parameter cannot be 'extern'
int s3(register int a);
auto int s4;                                            // ERROR cannot be 'auto' at file scope
register int s5;                                        // ERROR cannot be 'register' at file scope
register long s6 __asm__("rbx");
register int s7(void) { return 0; }                     // ERROR the function 's7' cannot be 'register'
_Thread_local typedef int s8;                           // ERROR only with 'static' or 'extern'
struct s9 { static int a; };                            // ERROR a field cannot be 'static'
int s10 = sizeof(extern int);                           // ERROR a type name cannot be 'extern'
inline int;                                             // ERROR without a name cannot be 'inline'
constexpr int s11;                                      // ERROR needs an initialiser
void s12(void) { _Thread_local int a; }                 // ERROR needs 'static' or 'extern'
void s13(void) { static int g(void); }                  // ERROR static inside a block
void s14(void) { for (static int i;;); }                // ERROR a for loop cannot be 'static'
void s15(void) { for (enum { a } i;;); }                // ERROR 'a' is none
void s16(void) { for (register int i = 0, *p;;); }

/* Linkage. */
int l1; static int l1;                                  // ERROR static here, but an earlier
static int l2; int l2;                                  // ERROR not static here
static int l3; extern int l3;
static int l4(void); int l4(void) { return 0; }
int l5(void); static int l5(void) { return 0; }         // ERROR static here, but an earlier
_Thread_local int l6; int l6;                           // ERROR thread-local in only one
void l7(void) { extern int l8; } static int l8;         // ERROR external here, but static
void l9(void) { int l3; { extern int l3; } }            // ERROR external here, but static
void l10(void) { extern int l3; { extern int l3; } }
void l11(void) { extern long l12; int l13(int); }
void l14(void) { extern long long l12; }                // ERROR and 'long' in another
void l15(void) { int l13(int); extern long l12; }
void l16(void) { int l13(void); }                       // ERROR in another declaration
void l17(void) { struct s *l18(void); { struct s; struct s *l18(void); } } // ERROR differs in a struct

/* Types that must agree. */
int t1(); int t1(char);                                 // ERROR in another declaration
int t2(); int t2(int, ...);                             // ERROR in another declaration
int t3(char); int t3(a) char a; { return a; }
int t4(a) char a; { return a; } int t4(char);           // ERROR a promotion
int t5(long); int t5(a) int a; { return a; }            // ERROR in another declaration
int (*t6)[], (*t6)[3], (*t6)[4];                        // ERROR in another declaration
enum e1 { a1 } t7; enum e2 { a2 } t7;                   // ERROR differs in a struct, an enumeration
_Atomic int t8; int t8;                                 // ERROR restrict or _Atomic
typedef int t9[]; typedef int t9[2];                    // ERROR in another declaration
typedef int t10(const int); typedef int t10(int);
void t11(struct p *); struct p; void t11(struct p *);   // ERROR differs in a struct

/* Parameters and arrays. */
typedef int p1(int a, int a);                           // ERROR already declared
int p2(const void);                                     // ERROR cannot have type 'const void'
int p3(void a[]);                                       // ERROR an element of this array
int p4(int a[-1]);                                      // ERROR negative
int p5(int a[2][static 2]);                             // ERROR only a parameter's first brackets
int p6(int a[*]) { return 0; }                          // ERROR in the definition
int p7(int n, int a[*][n], int (*g)(int b[*]));
int p8[*];                                              // ERROR among the parameters
void p9(int a[const 2]) { a = 0; }                      // ERROR const
restrict int p10;                                       // ERROR only a pointer to an object
_Atomic(int[2]) p11;                                    // ERROR cannot be atomic
_Atomic(const int) p12;                                 // ERROR the qualified type
_Complex void *p13;                                     // ERROR do not make a type

/* Structs and enumerations. */
struct r1 { int a[]; };                                 // ERROR must follow another field
union r2 { int n, a[]; };                               // ERROR must follow another field
struct r3 { _Bool a : 2; };                             // ERROR cannot have this width
struct r4 { _Atomic int a : 2; };                       // ERROR neither _Atomic nor _Alignas
struct r5 { struct { int a; }; int a; };                // ERROR already has a field 'a'
struct r6 r7 = {0};                                     // ERROR whose size is not known
void r8(void) { struct r6 early; }                      // ERROR whose size is not known
struct r6 { int a; };
void r9(void) { struct r6 late; enum never e; }         // ERROR 'enum never', whose size
enum { r10 = 4294967295u, r11 };                        // ERROR overflows 'unsigned int'
enum : unsigned char { r12 = 256 };                     // ERROR overflows 'unsigned char'
enum r13 : float { r14 };                               // ERROR must be held by an integer
void r15(int n) { struct { int a[n]; } v; v.a; }        // FAIL unsupported: a field with a variable length

/* Attributes. */
_Alignas(3) char a3;                                    // ERROR a power of two
_Alignas(2) int a4;                                     // ERROR less than the alignment
typedef _Alignas(8) int a5;                             // ERROR a typedef cannot have _Alignas
int a6(_Alignas(8) int a);                              // ERROR cannot be given an alignment
typedef int a7 __attribute__((aligned(8))); a7 a8[2];   // ERROR more than their size allows
int a9 __attribute__((aligned(1 +)));                   // ERROR must be an integer constant
typedef int a10 __attribute__((vector_size(6)));        // ERROR no vector of 'int'
void a11(void) __attribute__((constructor(-1)));        // ERROR a priority must be
extern int a12; int a12 __attribute__((section(".noinit")));
int a13(void) { return a12; }                           // FAIL unsupported: a variable that keeps its value from an earlier run
typedef char a14 __attribute__((aligned(8), aligned(4)));
int a15(void) { return sizeof(a14); }                   // FAIL unsupported: an attribute that gcc and clang
struct a16 { char c, *__attribute__((packed)) p; };
int a17(void) { return sizeof(struct a16); }            // FAIL unsupported: an attribute that gcc and clang
void (*a18)(void) __attribute__((noreturn));
void a19(void) { a18(); }                               // FAIL assertion: `a18` returns
__asm__(".section .init_array");                        // ERROR makes hidden calls

/* Inferred types. */
void i1(void) { __auto_type a; }                        // ERROR one plain name
int i2(__auto_type a);                                  // ERROR can only declare a variable
void i3(void) { auto a = 1L; }                          // FAIL unsupported: 'auto' without -std=c23

/* Contracts on function pointers. */
void c1(int (*f)(int n) /*@ requires n > 0 */);
void c1(int (*f)(int n) /*@ requires n > 1 */);         // ERROR already has a contract
void c1(int (*g)(int n) /*@ requires n > 0 */);         // ERROR a contract
void c2(void) { struct { int (*f)(int n) /*@ requires n > 0 */; } a; } // ERROR a contract belongs at file scope
typedef int (*c3)(int n) /*@ requires m > 0 */;         // ERROR m
