#include <features.h>
#undef assert
#ifdef NDEBUG
#define assert(...) ((void)0)
#else
void __floyd_assert(_Bool);
#define assert(...) __floyd_assert(__VA_ARGS__)
#endif
#ifdef __USE_ISOC11
#define static_assert _Static_assert
#endif
