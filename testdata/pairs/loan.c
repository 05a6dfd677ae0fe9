int first(char *text)
//@ rule <heap>... array(text, 1)(A) ...</heap>
{ return text[0] += 0; }
int lend(int n)
//@ ensures true
{
  //@ inv true
  while (n > 0) n -= first("a");
  return 0;
}
