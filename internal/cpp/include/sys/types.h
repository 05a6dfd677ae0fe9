#ifndef _SYS_TYPES_H
#define _SYS_TYPES_H 1
#include <features.h>
#include <floyd_types.h>
#if !defined _WIN32 && !defined __AVR__
typedef __INT8_TYPE__ int8_t;
typedef __INT16_TYPE__ int16_t;
typedef __INT32_TYPE__ int32_t;
typedef __INT64_TYPE__ int64_t;
#ifndef __GLIBC__
typedef __UINT8_TYPE__ uint8_t;
typedef __UINT16_TYPE__ uint16_t;
typedef __UINT32_TYPE__ uint32_t;
typedef __UINT64_TYPE__ uint64_t;
typedef __INTPTR_TYPE__ intptr_t;
typedef __UINTPTR_TYPE__ uintptr_t;
#endif
#endif
#ifdef __USE_MISC
#include <floyd_order.h>
#endif
#endif
