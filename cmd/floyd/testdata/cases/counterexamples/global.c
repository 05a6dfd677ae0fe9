// expect: failed out-of-bounds
// evidence: confirmed position = 4
int position;
const int table[4] = {1, 2, 3, 4};

//@ verify
int next(void)
{
  return position >= 0 && position <= 4 ? table[position] : 0; // here
}
