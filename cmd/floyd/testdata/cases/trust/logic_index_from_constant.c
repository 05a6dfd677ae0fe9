// A place whose index is measured from a constant does not lie in that constant.
const char letters[] = "abc";

void count(char *counts, const char *found)
//@ rule <heap> array(counts, 3)(A => ?B) </heap>
//@ requires found = letters + 1
//@ ensures counts[found - letters] = 7
{
  counts[1] = 7;
}
// wrong: `] = 7` -> `] = old(counts[found - letters])` (postcondition)
