// expect: failed postcondition
struct link { int item; struct link *rest; };

int item_of(struct link *p)
//@ rule <heap> p |-> [?v, 0] </heap> ensures result = ?v
{
  int seven = 7;
  //@ assert ?v = seven
  return seven; // here
}
