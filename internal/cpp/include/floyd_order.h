#pragma once
#ifdef __GLIBC__
#include <floyd_endian.h>
#endif
#if !defined _WIN32 && !defined __AVR__
#define LITTLE_ENDIAN 1234
#define BIG_ENDIAN 4321
#define PDP_ENDIAN 3412
#define BYTE_ORDER __BYTE_ORDER__
#endif
