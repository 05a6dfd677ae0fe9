#ifndef _MATH_H
#define _MATH_H 1
#include <features.h>
#define HUGE_VAL (__builtin_huge_val())
#ifdef __USE_ISOC99
#define HUGE_VALF (__builtin_huge_valf())
#define HUGE_VALL (__builtin_huge_vall())
#define INFINITY (__builtin_inff())
#define NAN (__builtin_nanf(""))
#ifdef __MINGW32__
#define FP_NAN 0x100
#define FP_INFINITE 0x500
#define FP_ZERO 0x4000
#define FP_SUBNORMAL 0x4400
#define FP_NORMAL 0x400
#elif defined _WIN32
#define FP_NAN 2
#define FP_INFINITE 1
#define FP_ZERO 0
#define FP_SUBNORMAL (-2)
#define FP_NORMAL (-1)
#else
#define FP_NAN 0
#define FP_INFINITE 1
#define FP_ZERO 2
#define FP_SUBNORMAL 3
#define FP_NORMAL 4
#endif
#if defined __GLIBC__ && (defined __x86_64__ || defined __i386__)
#define FP_ILOGB0 (-2147483647 - 1)
#define FP_ILOGBNAN (-2147483647 - 1)
#endif
#if __FLT_EVAL_METHOD__ == 2
typedef long double float_t, double_t;
#else
typedef float float_t;
typedef double double_t;
#endif
#define MATH_ERRNO 1
#define MATH_ERREXCEPT 2
#define math_errhandling 3
#define fpclassify(x) __builtin_fpclassify(FP_NAN, FP_INFINITE, FP_NORMAL, FP_SUBNORMAL, FP_ZERO, x)
#define isfinite(x) __builtin_isfinite(x)
#define isinf(x) __builtin_isinf_sign(x)
#define isnan(x) __builtin_isnan(x)
#define isnormal(x) __builtin_isnormal(x)
#define signbit(x) __builtin_signbit(x)
#define isgreater(x, y) __builtin_isgreater(x, y)
#define isgreaterequal(x, y) __builtin_isgreaterequal(x, y)
#define isless(x, y) __builtin_isless(x, y)
#define islessequal(x, y) __builtin_islessequal(x, y)
#define islessgreater(x, y) __builtin_islessgreater(x, y)
#define isunordered(x, y) __builtin_isunordered(x, y)
#endif
#if defined __USE_MISC || defined __USE_XOPEN
#define M_E 2.7182818284590452354
#define M_LOG2E 1.4426950408889634074
#define M_LOG10E 0.43429448190325182765
#define M_LN2 0.69314718055994530942
#define M_LN10 2.30258509299404568402
#define M_PI 3.14159265358979323846
#define M_PI_2 (M_PI / 2)
#define M_PI_4 (M_PI / 4)
#define M_1_PI 0.31830988618379067154
#define M_2_PI 0.63661977236758134308
#define M_2_SQRTPI 1.12837916709551257390
#define M_SQRT2 1.41421356237309504880
#define M_SQRT1_2 0.70710678118654752440
#endif
#define __FLOYD_MATH(T, s) \
  T sqrt##s(T), fabs##s(T), floor##s(T), ceil##s(T), exp##s(T), log##s(T), log10##s(T); \
  T sin##s(T), cos##s(T), tan##s(T), asin##s(T), acos##s(T), atan##s(T), sinh##s(T); \
  T cosh##s(T), tanh##s(T); \
  T pow##s(T, T), fmod##s(T, T), atan2##s(T, T); \
  T ldexp##s(T, int); \
  T frexp##s(T, int *); \
  T modf##s(T, T *);
#define __FLOYD_MATH_99(T, s) \
  T round##s(T), trunc##s(T), rint##s(T), nearbyint##s(T), cbrt##s(T), exp2##s(T), expm1##s(T); \
  T log2##s(T), log1p##s(T), logb##s(T), asinh##s(T), acosh##s(T), atanh##s(T), erf##s(T); \
  T erfc##s(T), tgamma##s(T), lgamma##s(T); \
  T hypot##s(T, T), fmin##s(T, T), fmax##s(T, T), fdim##s(T, T), copysign##s(T, T), remainder##s(T, T), nextafter##s(T, T); \
  T scalbn##s(T, int); \
  T fma##s(T, T, T); \
  T nan##s(const char *); \
  long lround##s(T), lrint##s(T); \
  long long llround##s(T), llrint##s(T);
__FLOYD_MATH(double, )
#ifdef __USE_ISOC99
__FLOYD_MATH(float, f)
__FLOYD_MATH(long double, l)
__FLOYD_MATH_99(double, )
__FLOYD_MATH_99(float, f)
__FLOYD_MATH_99(long double, l)
#endif
#endif
