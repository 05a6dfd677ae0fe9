// A callee may write the other memory that it is given with a constant or a literal.
// wrong: `*to = *from;` -> `*to = *from; *(char *) from = *to;` (invalid-dereference)
// wrong: `*sink->at = *from;` -> `*sink->at = *from; sink->at = (char *) from; *sink->at = *from; sink->at = was;` (invalid-dereference)
// wrong: `fill(node->next, table);` -> `fill(node->next, table); *(int *) table = *table;` (invalid-dereference)
// wrong: `entry->next->length = 1;` -> `entry->next->length = 1; *entry->name = *name;` (invalid-dereference)
struct sink { char *at; };
struct node { int value; struct node *next; };
struct entry { char *name; int length; struct entry *next; };
static const int defaults[1] = {7};

void copy(char *to, const char *from)
//@ rule <heap>... to |-> (_ => c), from |-> c ...</heap>
{ *to = *from; }

void put(struct sink *sink, const char *from)
//@ rule <heap>... sink->at |-> at, at |-> (_ => c), from |-> c ...</heap>
{ char *was = sink->at; *sink->at = *from; }

void fill(struct node *node, const int *table)
//@ rule <heap>... list(node)(A => ?B), table |-> v ...</heap>
{
  if (node) {
    node->value = *table;
    fill(node->next, table);
  }
}

void rename(struct entry *entry, char *name)
//@ rule <heap>... entry->name |-> (_ => name), entry->next |-> next, next->length |-> (_ => 1), name |-> c ...</heap>
{ entry->name = name; entry->next->length = 1; }

void use(char *buffer, struct node *nodes)
//@ rule <heap>... buffer |-> (_ => 'b'), list(nodes)(A => ?B) ...</heap>
{
  struct sink sink = {buffer};
  struct entry last, first = {0, 0, &last};
  copy(buffer, "a");
  put(&sink, "b");
  fill(nodes, defaults);
  rename(&first, "c");
}
