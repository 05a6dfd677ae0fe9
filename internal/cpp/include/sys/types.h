#ifndef _SYS_TYPES_H
#define _SYS_TYPES_H 1
#include <features.h>
#include <floyd_types.h>
#ifdef __USE_MISC
#include <floyd_order.h>
#endif
#endif
