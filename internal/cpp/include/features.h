/* Which standards' names the other headers define, as glibc 2.36 chooses them.
   Where libraries differ, the headers follow glibc on Linux, Microsoft's on Windows, avr-libc on AVR, and else newlib. */
#pragma once
#define _FEATURES_H 1
#ifdef __gnu_linux__
#define __GLIBC__ 2
#define __GLIBC_MINOR__ 36
#define __GNU_LIBRARY__ 6
#define __GLIBC_PREREQ(major, minor) ((major) < 2 || (major) == 2 && (minor) <= 36)
#ifdef __LP64__
#define __WORDSIZE 64
#else
#define __WORDSIZE 32
#endif
#endif
#ifdef __MINGW32__
#define __int64 long long
#endif
#define __GNUC_PREREQ(major, minor) (__GNUC__ > (major) || __GNUC__ == (major) && __GNUC_MINOR__ >= (minor))
#define __BEGIN_DECLS
#define __END_DECLS
#define __THROW
#define __P(parameters) parameters
#ifdef _GNU_SOURCE
#undef _XOPEN_SOURCE
#define _XOPEN_SOURCE 700
#define __USE_GNU 1
#endif
#if defined _GNU_SOURCE || defined _DEFAULT_SOURCE || defined _BSD_SOURCE || defined _SVID_SOURCE || \
    !(defined __STRICT_ANSI__ || defined _POSIX_SOURCE || defined _POSIX_C_SOURCE || defined _XOPEN_SOURCE || \
      defined _ISOC99_SOURCE || defined _ISOC11_SOURCE || defined _ISOC2X_SOURCE)
#undef _DEFAULT_SOURCE
#define _DEFAULT_SOURCE 1
#define __USE_MISC 1
#undef _POSIX_C_SOURCE
#define _POSIX_C_SOURCE 200809L
#define _POSIX_SOURCE 1
#elif !defined _POSIX_SOURCE && !defined _POSIX_C_SOURCE && (!defined __STRICT_ANSI__ || _XOPEN_SOURCE + 0 >= 500)
#define _POSIX_SOURCE 1
#if !defined _XOPEN_SOURCE || _XOPEN_SOURCE + 0 >= 700
#define _POSIX_C_SOURCE 200809L
#elif _XOPEN_SOURCE + 0 >= 600
#define _POSIX_C_SOURCE 200112L
#elif _XOPEN_SOURCE + 0 >= 500
#define _POSIX_C_SOURCE 199506L
#else
#define _POSIX_C_SOURCE 2
#endif
#endif
#if defined _POSIX_SOURCE || _POSIX_C_SOURCE + 0 >= 1 || defined _XOPEN_SOURCE
#define __USE_POSIX 1
#endif
#if _POSIX_C_SOURCE + 0 >= 199309L
#define __USE_POSIX199309 1
#endif
#if _POSIX_C_SOURCE + 0 >= 200809L || _XOPEN_SOURCE + 0 >= 700
#define __USE_XOPEN2K8 1
#endif
#ifdef _XOPEN_SOURCE
#define __USE_XOPEN 1
#endif
#if __STDC_VERSION__ >= 201112L || defined _GNU_SOURCE || defined _ISOC11_SOURCE || defined _ISOC2X_SOURCE
#define __USE_ISOC11 1
#endif
#if __STDC_VERSION__ >= 199901L || defined __USE_ISOC11 || defined _ISOC99_SOURCE || _POSIX_C_SOURCE + 0 >= 200112L || _XOPEN_SOURCE + 0 >= 600
#define __USE_ISOC99 1
#endif
