#ifndef __FLOYD_SIZE
#define __FLOYD_SIZE
typedef unsigned long size_t;
#endif
#undef NULL
#define NULL ((void *)0)
