#ifndef _UCHAR_H
#define _UCHAR_H 1
#include <features.h>
#include <floyd_size.h>
#include <floyd_state.h>
#if __STDC_VERSION__ > 201710L
typedef unsigned char char8_t;
#endif
typedef __CHAR16_TYPE__ char16_t;
typedef __CHAR32_TYPE__ char32_t;
#endif
