// wrong: `return *text;` -> `return *other = *text;` (undecided)
int same(const char *a, const char *b)
//@ ensures result = (a = b)
;
int peek(char *other, const char *text)
//@ rule <heap>... text |-> c ...</heap>
{
  if (same(other, text))
    return *text;
  return 0;
}
void ask(char *other)
//@ requires other != NULL
{ peek(other, "a"); }
