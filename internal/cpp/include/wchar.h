#ifndef _WCHAR_H
#define _WCHAR_H 1
#include <features.h>
#include <floyd_size.h>
#include <floyd_state.h>
#include <floyd_wide.h>
#undef NULL
#define NULL ((void *)0)
#define WEOF ((__WINT_TYPE__)-1)
typedef __WCHAR_TYPE__ wchar_t;
typedef __WINT_TYPE__ wint_t;
typedef struct _IO_FILE FILE;
size_t wcslen(const wchar_t *);
int wcscmp(const wchar_t *, const wchar_t *);
wchar_t *wcscpy(wchar_t *, const wchar_t *);
wchar_t *wcschr(const wchar_t *, wchar_t);
#endif
