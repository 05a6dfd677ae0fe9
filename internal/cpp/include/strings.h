#ifndef _STRINGS_H
#define _STRINGS_H 1
#include <features.h>
#include <floyd_size.h>
int strcasecmp(const char *, const char *);
int strncasecmp(const char *, const char *, size_t);
#endif
