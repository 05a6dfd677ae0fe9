#ifndef _STDIO_H
#define _STDIO_H 1
#include <features.h>
#include <floyd_size.h>
#undef NULL
#define NULL ((void *)0)
typedef struct _IO_FILE FILE;
#define stdin ((FILE *)1)
#define stdout ((FILE *)2)
#define stderr ((FILE *)3)
#define EOF (-1)
#ifdef __GLIBC__
#define BUFSIZ 8192
#define FILENAME_MAX 4096
#define FOPEN_MAX 16
#define L_tmpnam 20
#define TMP_MAX 238328
#elif defined _WIN32
#define BUFSIZ 512
#define FILENAME_MAX 260
#define FOPEN_MAX 20
#else
#define BUFSIZ 1024
#define FILENAME_MAX 1024
#define FOPEN_MAX 20
#endif
#define _IOFBF 0
#ifdef _WIN32
#define _IOLBF 64
#define _IONBF 4
#else
#define _IOLBF 1
#define _IONBF 2
#endif
#define SEEK_SET 0
#define SEEK_CUR 1
#define SEEK_END 2
int printf(const char *, ...);
int fprintf(FILE *, const char *, ...);
int sprintf(char *, const char *, ...);
int snprintf(char *, size_t, const char *, ...);
int vprintf(const char *, __builtin_va_list);
int vfprintf(FILE *, const char *, __builtin_va_list);
int vsprintf(char *, const char *, __builtin_va_list);
int vsnprintf(char *, size_t, const char *, __builtin_va_list);
int scanf(const char *, ...);
int puts(const char *);
int fputs(const char *, FILE *);
int putchar(int);
int fputc(int, FILE *);
int putc(int, FILE *);
int getchar(void);
int fflush(FILE *);
FILE *fopen(const char *, const char *);
char *fgets(char *, int, FILE *);
#endif
