// expect: verified
#include <stdlib.h>

struct folder { struct entry *first; };
struct entry { struct folder *inside; struct entry *next; };

/*@ pattern folder(struct folder *f)(n : Int) := f |-> [?first], entries(?first)(n) */

/*@ pattern entries(struct entry *e)(n : Int) :=
      | . /\ e = 0 /\ n = 0
      | e |-> [?inside, ?next], folder(?inside)(?a), entries(?next)(?b) /\ n = 1 + ?a + ?b */

int discard(struct folder *f)
//@ rule <k> $ => return n; ...</k> <heap>... folder(f)(n) => . ...</heap>
;

int discard_all(struct entry *e)
//@ rule <k> $ => return n; ...</k> <heap>... entries(e)(n) => . ...</heap>
{
  int count;
  if (e == NULL)
    return 0;
  count = 1 + discard(e->inside);
  count += discard_all(e->next);
  free(e);
  return count;
}

int discard(struct folder *f)
{
  int count = discard_all(f->first);
  free(f);
  return count;
}

// wrong: `free(f);` -> `;` (leak)
