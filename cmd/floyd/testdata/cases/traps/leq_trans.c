// expect: failed lemma
/*@ lemma d(A : MSet, B : MSet, C : MSet) := leq(A, B) /\ leq(B, C) ==> leq(A, C) */
