// A name of C keeps its meaning where the logic could bind it.
// wrong: `rank(GREEN) = 1` -> `rank(GREEN) = 0` (lemma)
// wrong: `(enum colour) 1 > 0` -> `(enum colour) -1 < 0` (lemma)
enum colour { RED, GREEN };

//@ function rank(colour : Int) : Int := match colour with | RED => 0 | GREEN => 1 | other => other
//@ lemma green(x : Int) := rank(GREEN) = 1
//@ lemma cast(x : Int) := (enum colour) 1 > 0

int negated(int flag)
//@ requires flag = 0 ensures !(flag) == result
{
  //@ assert !(flag) == 1
  return !flag;
}
