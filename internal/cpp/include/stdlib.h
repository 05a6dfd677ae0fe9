#ifndef _STDLIB_H
#define _STDLIB_H 1
#include <features.h>
#include <floyd_div.h>
#include <floyd_size.h>
#ifdef __USE_MISC
#include <floyd_order.h>
#include <alloca.h>
#endif
#undef NULL
#define NULL ((void *)0)
#define EXIT_SUCCESS 0
#define EXIT_FAILURE 1
#if defined _WIN32 || defined __AVR__
#define RAND_MAX 32767
#else
#define RAND_MAX 2147483647
#endif
#define MB_CUR_MAX ((size_t)1)
typedef __WCHAR_TYPE__ wchar_t;
void *malloc(size_t);
void *calloc(size_t, size_t);
void *realloc(void *, size_t);
#ifdef __USE_ISOC11
void *aligned_alloc(size_t, size_t);
#endif
void free(void *);
void exit(int);
void abort(void);
int abs(int);
long labs(long);
long long llabs(long long);
div_t div(int, int);
ldiv_t ldiv(long, long);
lldiv_t lldiv(long long, long long);
int atoi(const char *);
long atol(const char *);
long long atoll(const char *);
double atof(const char *);
double strtod(const char *, char **);
float strtof(const char *, char **);
char *getenv(const char *);
long strtol(const char *, char **, int);
long long strtoll(const char *, char **, int);
unsigned long strtoul(const char *, char **, int);
unsigned long long strtoull(const char *, char **, int);
#endif
