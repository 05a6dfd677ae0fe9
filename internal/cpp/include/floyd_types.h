#pragma once
#include <floyd_size.h>
typedef long ssize_t, off_t;
typedef int pid_t;
