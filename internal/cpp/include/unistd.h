#ifndef _UNISTD_H
#define _UNISTD_H 1
#include <features.h>
#include <floyd_types.h>
#undef NULL
#define NULL ((void *)0)
#define STDIN_FILENO 0
#define STDOUT_FILENO 1
#define STDERR_FILENO 2
#define SEEK_SET 0
#define SEEK_CUR 1
#define SEEK_END 2
#define F_OK 0
#define X_OK 1
#define W_OK 2
#define R_OK 4
#if defined __USE_XOPEN2K8 && defined __GLIBC__
#define _POSIX_VERSION 200809L
#endif
#endif
