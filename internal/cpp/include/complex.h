#ifndef _COMPLEX_H
#define _COMPLEX_H 1
#include <features.h>
#define complex _Complex
#define _Complex_I (__builtin_complex(0.0F, 1.0F))
#define I _Complex_I
#ifdef __USE_ISOC11
#define CMPLX(x, y) __builtin_complex((double)(x), (double)(y))
#define CMPLXF(x, y) __builtin_complex((float)(x), (float)(y))
#define CMPLXL(x, y) __builtin_complex((long double)(x), (long double)(y))
#endif
#define __FLOYD_COMPLEX(T, s) \
  T creal##s(T _Complex), cimag##s(T _Complex), cabs##s(T _Complex), carg##s(T _Complex); \
  T _Complex conj##s(T _Complex), cexp##s(T _Complex), clog##s(T _Complex), csqrt##s(T _Complex), csin##s(T _Complex), ccos##s(T _Complex), ctan##s(T _Complex); \
  T _Complex cpow##s(T _Complex, T _Complex);
__FLOYD_COMPLEX(float, f)
__FLOYD_COMPLEX(double, )
__FLOYD_COMPLEX(long double, l)
#endif
