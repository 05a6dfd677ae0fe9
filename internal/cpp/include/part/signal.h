#pragma once
typedef __SIG_ATOMIC_TYPE__ sig_atomic_t;
