// wrong: `"other"` -> `"main"` (assertion)
#include <assert.h>
int main(void) { const char *p = "main", *q = "other"; assert(p != q); }
