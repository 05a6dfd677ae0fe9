// expect: unknown undecided
// The root is neither small nor near a constant.
//@ lemma has_a_root(x : Int) := exists k. k * k * k = 1000000
