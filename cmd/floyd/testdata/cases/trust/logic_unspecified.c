// Outside its domain an operation is a function of its operands, and no more is known of it.
// wrong: `A = B ==> A[-1]` -> `len(A) = len(B) ==> A[-1]` (undecided)
// wrong: `0 <= i < len(A) ==> rev` -> `i < len(A) ==> rev` (undecided)
// wrong: `0 <= i < len(A) ==> ([x]` -> `0 <= i ==> ([x]` (undecided)
// wrong: `x = y ==> x / 0` -> `x / 0` (undecided)
// wrong: `x % 0 = y % 0` -> `x % 0 = y / 0` (undecided)
// wrong: `f(0, 1) = g(0, 1)` -> `f(1, 1) = g(1, 1)` (undecided)
// wrong: `f(0, 2) > f(0, 1)` -> `f(1, 2) = f(1, 1)` (undecided)
// wrong: `len(A) > 0 ==> hd(A) = A[0]` -> `hd(A) > 0` (lemma)
//@ lemma same(A : Seq, B : Seq) := A = B ==> A[-1] = B[-1]
//@ lemma reversed(A : Seq, i : Int) := 0 <= i < len(A) ==> rev(A)[i] = A[len(A) - 1 - i]
//@ lemma shifted(A : Seq, x : Int, i : Int) := 0 <= i < len(A) ==> ([x] @ A)[i + 1] = A[i]
//@ lemma quotients(x : Int, y : Int) := x = y ==> x / 0 = y / 0
//@ lemma remainders(x : Int, y : Int) := x = y ==> x % 0 = y % 0
//@ lemma heads(A : Seq) := len(A) > 0 ==> hd(A) = A[0]

//@ function f(n : Int, k : Int) : Int := match n with | 0 => k
//@ function g(n : Int, k : Int) : Int := match n with | 0 => k
//@ lemma alike(n : Int) := f(0, 1) = g(0, 1)
//@ lemma rising(n : Int) := f(0, 2) > f(0, 1)
