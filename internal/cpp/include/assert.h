#include <features.h>
#undef assert
#ifdef NDEBUG
#define assert(...) ((void)0)
#else
void __floyd_assert(_Bool);
#define assert(...) __floyd_assert(__VA_ARGS__)
#endif
#if defined __USE_ISOC11 && __STDC_VERSION__ <= 202000L
#define static_assert _Static_assert
#endif
