// expect: unknown
// flags: --timeout=1s
/*@ function ack(m : Int, n : Int) : Int :=
      if m <= 0 then n + 1 else if n <= 0 then ack(m - 1, 1) else ack(m - 1, ack(m, n - 1)) */
/*@ lemma l(a : Int) := ack(4, 2) = 0 */
