// expect: verified
// wrong: `last = bytes[0];` -> `last = bytes[1];` (uninitialized)
// wrong: `fresh.high = 2;` -> `` (invariant-preserved)
struct entry { char tag; int count; };
struct nibbles { unsigned char low : 4, high : 4; };

int scan(int n)
//@ ensures true
{
  struct entry entry;
  struct nibbles held = {0}, fresh;
  char *bytes = (char *)&entry, last = 0;
  int found = 0;
  entry.tag = 1;
  entry.count = 2;
  fresh.low = 1;
  fresh.high = 2;
  //@ inv true
  while (n-- > 0) {
    char gap = bytes[1], copy[1];
    copy[0] = gap;
    found = last || held.high;
    last = bytes[0];
    held = fresh;
  }
  return found;
}

void choose(int which)
//@ ensures true
{
  struct entry entry;
  char byte = 0, copy[1];
  entry.tag = 1;
  if (which)
    byte = ((char *)&entry)[1];
  copy[0] = byte;
}
