#ifndef _WCHAR_H
#define _WCHAR_H 1
#include <features.h>
#include <floyd_size.h>
#undef NULL
#define NULL ((void *)0)
#define WCHAR_MIN __WCHAR_MIN__
#define WCHAR_MAX __WCHAR_MAX__
#define WEOF 0xffffffffU
typedef int wchar_t;
typedef unsigned wint_t;
typedef struct _IO_FILE FILE;
#endif
