#ifndef _STDDEF_H
#define _STDDEF_H
#include <floyd_size.h>
#undef NULL
#define NULL ((void *)0)
typedef long ptrdiff_t;
typedef int wchar_t;
#define offsetof(type, member) __builtin_offsetof(type, member)
#endif
