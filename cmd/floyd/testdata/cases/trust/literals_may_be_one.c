// wrong: `"xyz"` -> `"abc"` (precondition)
// wrong: `first == first` -> `first == "abc"` (assertion)
#include <assert.h>
int differ(const char *p, const char *q)
//@ rule <heap>... p |-> a, q |-> b ...</heap> ensures result = 1
;
int main(void)
{
  const char *first = "abc";
  assert(first == first);
  assert(differ(first, "xyz"));
}
