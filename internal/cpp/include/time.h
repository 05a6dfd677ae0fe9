#ifndef _TIME_H
#define _TIME_H 1
#include <features.h>
#include <floyd_size.h>
#undef NULL
#define NULL ((void *)0)
#ifdef __USE_ISOC11
#define TIME_UTC 1
#endif
#ifdef __GLIBC__
#define CLOCKS_PER_SEC 1000000L
#ifdef __USE_POSIX199309
#define CLOCK_REALTIME 0
#define CLOCK_MONOTONIC 1
#endif
typedef long clock_t;
#if _TIME_BITS + 0 == 64 || defined __riscv
typedef __INT64_TYPE__ time_t;
#else
typedef long time_t;
#endif
#elif defined _WIN32
#define CLOCKS_PER_SEC 1000
typedef long clock_t;
typedef long long time_t;
#elif defined __AVR__
typedef unsigned long clock_t, time_t;
#else
typedef unsigned long clock_t;
typedef __INT64_TYPE__ time_t;
#endif
time_t time(time_t *);
clock_t clock(void);
#endif
