#include <assert.h>

int length(const char *s)
/*@ rule <heap>... array(s, n + 1)(S @ [0]) ...</heap> requires ~in(0, S) ensures result = len(S) */
{
  int i = 0;
  //@ inv 0 <= i <= len(S)
  while (s[i])
    i++;
  return i;
}

/*@ pattern string(char *s)(S : Seq) :=
      | s |-> 0 /\ S = []
      | s |-> ?c, string(s + 1)(?T) /\ ?c != 0 /\ S = [?c] @ ?T */

int rec(const char *s)
/*@ rule <heap>... string(s)(S) ...</heap> ensures result = len(S) */
{
  return *s ? 1 + rec(s + 1) : 0;
}

int main(void)
{
  char b[] = "abc";
  assert(length(b) == 3);
  assert(rec("hi") == 2);
}

// wrong: `1 + rec(s + 1)` -> `rec(s + 1)` (postcondition)
// wrong: `b[] = "abc"` -> `b[3] = "abc"` (precondition)
