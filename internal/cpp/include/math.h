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
double sqrt(double), fabs(double), floor(double), ceil(double), exp(double), log(double);
double log10(double), sin(double), cos(double), tan(double), asin(double), acos(double);
double atan(double), sinh(double), cosh(double), tanh(double);
double pow(double, double), fmod(double, double), atan2(double, double);
double ldexp(double, int), frexp(double, int *), modf(double, double *);
#ifdef __USE_ISOC99
double round(double), trunc(double), rint(double), nearbyint(double), cbrt(double), exp2(double);
double expm1(double), log2(double), log1p(double);
double hypot(double, double), fmin(double, double), fmax(double, double);
double copysign(double, double), remainder(double, double), nextafter(double, double);
float sqrtf(float), fabsf(float), floorf(float), ceilf(float), expf(float), logf(float);
float log10f(float), sinf(float), cosf(float), tanf(float), asinf(float), acosf(float);
float atanf(float), sinhf(float), coshf(float), tanhf(float), roundf(float), truncf(float);
float rintf(float), nearbyintf(float), cbrtf(float), exp2f(float), expm1f(float), log2f(float);
float log1pf(float);
float powf(float, float), fmodf(float, float), atan2f(float, float);
float hypotf(float, float), fminf(float, float), fmaxf(float, float);
float copysignf(float, float), remainderf(float, float), nextafterf(float, float);
float ldexpf(float, int), frexpf(float, int *), modff(float, float *);
long double sqrtl(long double), fabsl(long double), floorl(long double), ceill(long double), roundl(long double), truncl(long double);
long double rintl(long double), nearbyintl(long double), expl(long double), logl(long double), sinl(long double), cosl(long double);
long double powl(long double, long double), fmodl(long double, long double), copysignl(long double, long double);
long double fminl(long double, long double), fmaxl(long double, long double), fmal(long double, long double, long double);
long double ldexpl(long double, int), scalbnl(long double, int), frexpl(long double, int *), modfl(long double, long double *);
double scalbn(double, int), fma(double, double, double);
float scalbnf(float, int), fmaf(float, float, float);
long lround(double), lroundf(float), lroundl(long double), lrint(double), lrintf(float), lrintl(long double);
long long llround(double), llroundf(float), llroundl(long double), llrint(double), llrintf(float), llrintl(long double);
double nan(const char *);
#endif
#endif
