// A pointer to an array member stays in it when a contract finds the pointer in a struct.
// wrong: `{label.tag, 4}, copied` -> `{label.tag, 8}, copied` (precondition)
// wrong: `copied = {label.tag, 4}` -> `copied = {label.tag, 8}` (precondition)
struct label { char tag[4]; char note[12]; };
struct span { char *start; int length; };

void end(struct span *span)
//@ rule <heap>... span->start |-> p, span->length |-> n, array(p, n)(A => ?B) ...</heap> if n > 0
{ span->start[span->length - 1] = 0; }

void end_of_copy(struct span span)
//@ rule <heap>... array(span.start, span.length)(A => ?B) ...</heap> if span.length > 0
{ span.start[span.length - 1] = 0; }

int main(void)
{
  struct label label = {"a", "b"};
  struct span pointed = {label.tag, 4}, copied = {label.tag, 4};
  end(&pointed);
  end_of_copy(copied);
}
