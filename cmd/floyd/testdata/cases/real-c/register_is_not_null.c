// expect: verified
// wrong: `(struct port *)0x40001000` -> `0` (invalid-dereference)
// wrong: `port = 0x40002000` -> `port = 0` (null-dereference)
struct port { int id; volatile char bytes[10]; volatile int words[10]; };

void put_byte(int i)
//@ requires 1 <= i /\ i < 10
{
  struct port *port = (struct port *)0x40001000;
  port->bytes[i] = 1;
}

void put_word(struct port *port, int i)
//@ requires port = 0x40002000 /\ 1 <= i /\ i < 10
{
  port->words[i] = 1;
}
