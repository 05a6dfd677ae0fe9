#ifndef _SYS_TYPES_H
#define _SYS_TYPES_H
#include <floyd_size.h>
typedef long ssize_t, off_t;
typedef int pid_t;
#endif
