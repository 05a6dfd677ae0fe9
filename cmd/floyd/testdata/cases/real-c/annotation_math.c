// An annotation has math.h's classes and exact functions, and == on floating values is C's wherever their sort comes from.
#include <float.h>
#include <math.h>

//@ function same(a, b) := a == b
//@ function square(double x) := x * x
//@ function total(A : Seq(double), n) : double := n <= 0 ? 0 : total(A, n - 1) + A[n - 1]
//@ lemma positive(double x) := !isnan(x) ==> square(x) >= 0

void reflexive(double x, int n)
//@ requires !isnan(x) ensures same(x, x) /\ same(n, n) /\ same(0.0, -0.0) /\ forall y. y == y \/ y != y + 0.0
{
}

int whole(float x)
//@ requires isfinite(x) /\ fabsf(x) < 100 ensures -100 < result < 100 /\ (result < 0 ==> signbit(x))
{
  return (int) x;
}

int bounded(double x)
//@ requires -INFINITY < x <= DBL_MAX ensures result = !isinf(x)
{
  return 1;
}

double norm(float x)
//@ requires x == x ensures result = sqrt(square(x)) /\ result >= 0 /\ square(2) == 4 /\ floor(-0.5) == -1
{
  //@ use positive(x)
  return sqrt((double) x * x);
}

void converted(void)
//@ ensures forall k. (double) k == (double) k
{
}

double add_up(double *a, int n)
//@ rule <heap> array(a, n)(A) </heap> requires n >= 0 ensures result = total(A, n)
{
  double sum = 0;
  //@ inv <heap> array(a, n)(A) </heap> /\ 0 <= i <= n /\ sum = total(A, i)
  for (int i = 0; i < n; i++)
    sum += a[i];
  return sum;
}

// wrong: `requires !isnan(x) ensures` -> `ensures` (postcondition)
// wrong: `same(0.0, -0.0)` -> `~same(0.0, -0.0)` (postcondition)
// wrong: `y != y + 0.0` -> `y < 0.0` (postcondition)
// wrong: `isfinite(x) /\ fabsf(x) < 100` -> `isfinite(x)` (overflow)
// wrong: `-INFINITY < x` -> `-INFINITY <= x` (postcondition)
// wrong: `requires x == x ensures` -> `ensures` (postcondition)
// wrong: `forall k. (double) k` -> `forall k : float. (double) k` (postcondition)
