// The prover finishes what checking an annotation has no fuel for.
// wrong: `12502500` -> `12502501` (postcondition)
//@ function triangle(n : Int) : Int := if n <= 0 then 0 else n + triangle(n - 1)

int total(void)
//@ ensures result = triangle(5000)
{
  return 12502500;
}
