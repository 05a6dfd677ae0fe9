// expect: failed postcondition
// evidence: confirmed a = &{balance = 0, limit = 0}; amount = 1
struct account { int balance, limit; };

void withdraw(struct account *a, int amount)
/*@ rule <heap>... a->balance |-> (b => ?c), a->limit |-> m ...</heap>
    requires b = 0 /\ m = 0 /\ amount >= 0 ensures ?c >= -m */
{
  if (amount <= a->balance + a->limit + 1) a->balance -= amount;
} // here
