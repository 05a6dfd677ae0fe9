#ifndef _LIMITS_H___
#define _LIMITS_H___
#include <features.h>
#define CHAR_BIT 8
#define SCHAR_MIN (-128)
#define SCHAR_MAX 127
#define UCHAR_MAX 255
#ifdef __CHAR_UNSIGNED__
#define CHAR_MIN 0
#define CHAR_MAX 255
#else
#define CHAR_MIN (-128)
#define CHAR_MAX 127
#endif
#define SHRT_MIN (-32767 - 1)
#define SHRT_MAX 32767
#define USHRT_MAX __UINT16_MAX__
#define INT_MIN (-__INT_MAX__ - 1)
#define INT_MAX __INT_MAX__
#define UINT_MAX (__INT_MAX__ * 2U + 1U)
#define LONG_MIN (-__LONG_MAX__ - 1)
#define LONG_MAX __LONG_MAX__
#define ULONG_MAX (__LONG_MAX__ * 2UL + 1UL)
#if __STDC_VERSION__ >= 199901L || defined __USE_ISOC99
#define LLONG_MIN (-9223372036854775807LL - 1)
#define LLONG_MAX 9223372036854775807LL
#define ULLONG_MAX 18446744073709551615ULL
#endif
#if __STDC_VERSION__ > 201710L
#define BOOL_WIDTH 1
#define CHAR_WIDTH 8
#define SCHAR_WIDTH 8
#define UCHAR_WIDTH 8
#define SHRT_WIDTH 16
#define USHRT_WIDTH 16
#define INT_WIDTH __INT_WIDTH__
#define UINT_WIDTH __INT_WIDTH__
#define LONG_WIDTH __LONG_WIDTH__
#define ULONG_WIDTH __LONG_WIDTH__
#define LLONG_WIDTH 64
#define ULLONG_WIDTH 64
#endif
#ifdef __GLIBC__
#define MB_LEN_MAX 16
#ifdef __USE_POSIX
#define PATH_MAX 4096
#define NAME_MAX 255
#define HOST_NAME_MAX 64
#define PIPE_BUF 4096
#define SSIZE_MAX __PTRDIFF_MAX__
#endif
#elif defined _WIN32
#define MB_LEN_MAX 5
#else
#define MB_LEN_MAX 1
#endif
#ifdef __USE_XOPEN
#define WORD_BIT __INT_WIDTH__
#define LONG_BIT __LONG_WIDTH__
#endif
#endif
