// expect: error type
int negated(int flag)
//@ ensures !flag == result // here
{
  return 7;
}
