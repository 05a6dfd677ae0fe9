// expect: unknown undecided
//@ lemma nothing_is_known(A : Seq, B : Seq) := A[-1] = B[len(B)]
