#ifndef _STDDEF_H
#define _STDDEF_H
#include <floyd_size.h>
#undef NULL
#define NULL ((void *)0)
typedef __PTRDIFF_TYPE__ ptrdiff_t;
typedef __WCHAR_TYPE__ wchar_t;
#if __STDC_VERSION__ >= 201112L
#ifdef _MSC_VER
typedef double max_align_t;
#elif !defined __i386__
typedef struct { long long __integer; long double __floating; } max_align_t;
#elif defined __SIZEOF_FLOAT80__
typedef struct { long long __integer; long double __floating; __float128 __widest; } max_align_t;
#else
typedef struct { _Alignas(8) long long __integer; long double __floating; } max_align_t;
#endif
#endif
#if __STDC_VERSION__ > 202000L
typedef __typeof__(nullptr) nullptr_t;
#define unreachable() __builtin_unreachable()
#endif
#define offsetof(type, member) __builtin_offsetof(type, member)
#endif
