// expect: verified
// What a callback's contract hands back unchanged may be a literal, however the callback comes by its address.
// wrong: `return *entry->name;` -> `char first = *entry->name; return *entry->name = first;` (invalid-dereference|undecided)
struct entry { char *name; };

typedef int (*visitor)(struct entry *entry) /*@ rule <heap>... entry->name |-> P, array(P, 1)(S) ...</heap> */;

static int initial(struct entry *entry) { return *entry->name; }

int visit(visitor f)
//@ ensures true
{
  struct entry only = {"a"};
  return f(&only);
}

int main(void) { return visit(initial); }
