#ifndef _CTYPE_H
#define _CTYPE_H 1
#include <features.h>
#ifdef __GLIBC__
#include <floyd_endian.h>
#endif
int isalnum(int);
int isalpha(int);
int isblank(int);
int iscntrl(int);
int isdigit(int);
int isgraph(int);
int islower(int);
int isprint(int);
int ispunct(int);
int isspace(int);
int isupper(int);
int isxdigit(int);
int tolower(int);
int toupper(int);
int isascii(int);
#define isalnum(...) isalnum(__VA_ARGS__)
#define isalpha(...) isalpha(__VA_ARGS__)
#define iscntrl(...) iscntrl(__VA_ARGS__)
#define isdigit(...) isdigit(__VA_ARGS__)
#define isgraph(...) isgraph(__VA_ARGS__)
#define islower(...) islower(__VA_ARGS__)
#define isprint(...) isprint(__VA_ARGS__)
#define ispunct(...) ispunct(__VA_ARGS__)
#define isspace(...) isspace(__VA_ARGS__)
#define isupper(...) isupper(__VA_ARGS__)
#define isxdigit(...) isxdigit(__VA_ARGS__)
#ifdef __USE_ISOC99
#define isblank(...) isblank(__VA_ARGS__)
#endif
#if defined __USE_MISC || defined __USE_XOPEN
#define isascii(...) isascii(__VA_ARGS__)
#endif
#endif
