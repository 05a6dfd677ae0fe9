// A contract that hands memory back unchanged may still write it, which a literal does not survive.
// wrong: `return text[0];` -> `text[0] = text[0]; return text[0];` (invalid-dereference)
// wrong: `return *at;` -> `return *at = *at;` (invalid-dereference)
// wrong: `return view->text[0];` -> `return view->text[0] += 0;` (invalid-dereference)
// wrong: `memcpy(to, from, 1)` -> `memcpy(to, from, 1), memmove((char *) from, to, 1)` (invalid-dereference)
// wrong: `return text[1];` -> `if (rare == 1234567 * rare) text[1] += 0; return text[1];` (undecided)
#include <string.h>
struct view { char *text; };

int first(char *text)
//@ rule <heap>... array(text, 1)(A) ...</heap>
{ return text[0]; }

static char *pass(char *p) { return p; }
static int peek(char *at) { return *at; }
int through_others(char *text)
//@ rule <heap>... array(text, 1)(A) ...</heap>
{ return peek(pass(text)); }

int through_memory(struct view *view)
//@ rule <heap>... view->text |-> text, array(text, 1)(A) ...</heap>
{ return view->text[0]; }

void copy(char *to, const char *from)
//@ rule <heap>... to |-> (_ => c), from |-> c ...</heap>
{ memcpy(to, from, 1); }

int second(char *text, unsigned rare)
//@ rule <heap>... array(text, 2)(A) ...</heap>
{ return text[1]; }

int main(void)
{
  struct view view = {"c"};
  char own;
  first("a");
  through_others("b");
  through_memory(&view);
  copy(&own, "d");
  second("ef", 1);
}
