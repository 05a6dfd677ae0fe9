#ifndef _TIME_H
#define _TIME_H 1
#include <features.h>
#include <floyd_size.h>
#undef NULL
#define NULL ((void *)0)
#define CLOCKS_PER_SEC 1000000L
#ifdef __USE_ISOC11
#define TIME_UTC 1
#endif
#ifdef __USE_POSIX199309
#define CLOCK_REALTIME 0
#define CLOCK_MONOTONIC 1
#endif
typedef long time_t, clock_t;
time_t time(time_t *);
clock_t clock(void);
#endif
