// expect: verified
int grid(int rows, int columns)
//@ requires rows >= 0 /\ columns >= 0 ensures result = rows * columns
{
  int cells = 0;
  //@ inv rows >= 0 /\ cells + rows * columns = !total
  while (rows > 0) {
    int left = columns;
    //@ inv left >= 0 /\ cells + left = !total
    while (left > 0) {
      cells++;
      left--;
    }
    rows--;
  }
  return cells;
}
