// An annotation knows that a string literal is not null.
// wrong: `: "no"` -> `: NULL` (postcondition)
#include <stddef.h>

const char *answer(int yes)
//@ ensures result != NULL
{ return yes ? "yes" : "no"; }

void note(const char *text)
//@ requires text != NULL
{}

int main(void) { note("start"); }
