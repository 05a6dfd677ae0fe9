#ifndef _STDDEF_H
#define _STDDEF_H
#include <floyd_size.h>
typedef long ptrdiff_t;
typedef int wchar_t;
#define offsetof(type, member) __builtin_offsetof(type, member)
#endif
