#ifndef _ALLOCA_H
#define _ALLOCA_H 1
#include <features.h>
#include <floyd_size.h>
void *alloca(size_t);
#define alloca(size) __builtin_alloca(size)
#endif
