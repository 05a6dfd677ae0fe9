// expect: error type
int main(void)
{
  int flag = 0;
  //@ assert !flag == 0 // here
}
