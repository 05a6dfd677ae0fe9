// What a pointer's contract hands back unchanged may be a literal, so a function that is put there must not write it.
// wrong: `char c = *s;` -> `char c = *s; *s = 0; *s = c;` (invalid-dereference)
typedef void (*sink)(char *s) /*@ rule <heap>... s |-> c ...</heap> */;

static void send(char *s)
{
  char c = *s;
  *(volatile char *)0x4000 = c;
}

void send_checked(char *s) /*@ rule <heap>... s |-> c ...</heap> */ { send(s); }

void greet(sink to) /*@ ensures true */ { to("x"); }

int main(void)
{
  greet(send);
  greet(send_checked);
}
