// expect: verified
/*@ function merge(A : Seq, B : Seq) : Seq :=
      match A with
      | [] => B
      | [a] @ S => (match B with
                    | [] => A
                    | [b] @ T => if a <= b then [a] @ merge(S, B) else [b] @ merge(A, T)) */
/*@ function alternate(A : Seq) : Seq := match A with [] => [] | [a] => [a] | [a, _] @ T => [a] @ alternate(T) */
/*@ function nodes(T : Tree) : Int := match T with leaf => 0 | node(L, _, R) => nodes(L) + 1 + nodes(R) */

/*@ lemma examples() := merge([1, 3], [2]) = [1, 2, 3] /\ alternate([1, 2, 3, 4, 5]) = [1, 3, 5] */
/*@ lemma nodes_are_listed(T : Tree) := nodes(T) = len(tree2list(T)) */
/*@ lemma no_higher_than_large(T : Tree) := height(T) <= nodes(T) */
