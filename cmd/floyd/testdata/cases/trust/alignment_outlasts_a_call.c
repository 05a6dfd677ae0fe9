// wrong: `a[0] = 1` -> `*(int *) ((char *) a + 1) = 1` (misaligned)
void scrub(void *p, unsigned long n)
//@ rule <heap>... array((char *) p, n)(_) ...</heap>
{ }

void restart(int *a)
//@ rule <heap>... array(a, 4)(_) ...</heap>
{
  scrub(a, 16);
  a[0] = 1;
}
