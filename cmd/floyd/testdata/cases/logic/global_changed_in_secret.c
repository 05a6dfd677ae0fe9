// expect: failed postcondition
int issued;
const int limits[2] = {0, 100};

int ticket(void)
//@ requires issued < limits[1]
//@ ensures result = old(issued)
{
  return issued++;
}

int main(void)
{
  int first = ticket();
  int second = ticket();
  //@ assert first = 0 /\ second = 1 /\ issued = 2
}
