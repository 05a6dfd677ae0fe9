#pragma once
#include <floyd_size.h>
typedef __PTRDIFF_TYPE__ ssize_t;
#if _FILE_OFFSET_BITS + 0 == 64 && (defined __GLIBC__ || defined __MINGW32__) || defined __GLIBC__ && defined __riscv
typedef __INT64_TYPE__ off_t;
#else
typedef long off_t;
#endif
#ifdef _WIN32
typedef long long pid_t;
#else
typedef int pid_t;
#endif
