// The field is there in a real run. It is the contract that leaves it out.
// expect: failed invalid-dereference
// evidence: unconfirmed
struct pair { int first, second; };

int second(struct pair *p)
/*@ rule <heap>... p->first |-> v ...</heap> */
{
  return p->second; // here
}
