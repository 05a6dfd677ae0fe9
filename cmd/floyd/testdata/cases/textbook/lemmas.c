/*@ function size(T : Tree) : Int :=
      match T with
      | leaf => 0
      | node(L, _, R) => size(L) + 1 + size(R) */

/*@ lemma a(T : Tree) := size(T) = len(tree2list(T)) */

/*@ lemma b(T : Tree) := height(T) <= size(T) */

/*@ lemma c(T : Tree) := isBst(T) ==> isSorted(tree2list(T)) */

/*@ function ins(x : Int, A : Seq) : Seq :=
      match A with
      | [] => [x]
      | [h] @ T => if x <= h then [x, h] @ T else [h] @ ins(x, T) */

/*@ lemma d(x : Int, A : Seq) := seq2mset(ins(x, A)) = seq2mset(A) U {x} */

/*@ lemma e(x : Int, A : Seq) := isSorted(A) ==> isSorted(ins(x, A)) */

/*@ function isort(A : Seq) : Seq := match A with | [] => [] | [h] @ T => ins(h, isort(T)) */

/*@ lemma f(A : Seq) := isSorted(isort(A)) */

/*@ function racc(A : Seq, B : Seq) : Seq := match A with | [] => B | [h] @ T => racc(T, [h] @ B) */

/*@ lemma g(A : Seq, B : Seq) := racc(A, B) = rev(A) @ B */

/*@ function tri(n : Int) : Int := if n <= 0 then 0 else n + tri(n - 1) */

/*@ lemma h(n : Int) := n >= 0 ==> 2 * tri(n) = n * (n + 1) */

// wrong: `height(T) <= size(T)` -> `height(T) >= size(T)` (lemma)
// wrong: `rev(A) @ B` -> `B @ rev(A)` (lemma)
// wrong: `if x <= h` -> `if x >= h` (lemma)
