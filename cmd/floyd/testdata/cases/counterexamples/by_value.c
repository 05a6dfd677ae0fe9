// expect: failed division-by-zero
// evidence: confirmed r = {low = 
struct range { int low, high; };

int step(struct range r)
//@ requires r.low <= r.high
{
  return 100 / (r.high - r.low); // here
}
