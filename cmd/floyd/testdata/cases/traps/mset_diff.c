// expect: failed lemma
/*@ lemma d(A : MSet, B : MSet) := diff(A, B) U B = A */
