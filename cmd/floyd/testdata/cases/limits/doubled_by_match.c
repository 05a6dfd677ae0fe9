// expect: error limit
#define TWICE match A @ A with | A =>
#define FOUR(x) x x x x
//@ function item(A : Seq, i : Int) : Int := FOUR(FOUR(TWICE)) TWICE TWICE A[i]
