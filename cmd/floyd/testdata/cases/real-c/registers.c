// expect: verified
// flags: --target=thumbv7m-none-eabi
// wrong: `*BAUD = 104;` -> `*BAUD = 105;` (invariant-entry)
// wrong: `UART0->data = 0;` -> `*(volatile uint8_t *)0x40001001u = 1;` (postcondition)
// wrong: `/* no call */` -> `blink();` (invariant-entry)
// wrong: `keep_baud();` -> `send(UART0, 'x');` (invariant-entry)
// wrong: `return 104;` -> `return *BAUD;` (postcondition)
// wrong: `bank < 4` -> `bank < 4000000` (invalid-dereference)
// wrong: `i >= 4` -> `i > 4` (out-of-bounds)
// wrong: `(volatile uint32_t *)0x48000014u` -> `(uint32_t *)0x48000014u` (invalid-dereference)
// wrong: `0x48000014u` -> `0x48000016u` (misaligned)
// wrong: `port = {UART1}` -> `port = {0}` (null-dereference)
// wrong: `send(UART1, 'a')` -> `send(0, 'a')` (precondition)
// wrong: `send_both(UART0, UART1)` -> `send_both(UART0, UART0)` (precondition)
// wrong: `inv <heap>... BAUD |-> 104 ...</heap>` -> `inv true` (postcondition)
// wrong: `GPIO(bank)->data = 1;` -> `GPIO(bank)->data = 1; GPIO(0)->data = 2;` (postcondition)
#include <stdint.h>

struct uart {
  volatile uint32_t status, data, filter[4];
  volatile struct { unsigned enabled : 1, parity : 2; } control;
};

#define BAUD ((volatile uint32_t *)0x40001000u)
#define LED (*(volatile uint32_t *)0x48000014u)
#define UART0 ((struct uart *)0x40002000u)
#define UART1 ((struct uart *)0x40003000u)
#define GPIO(bank) ((struct uart *)(0x50000000u + 0x400u * (bank)))

void blink(void)
//@ ensures true
{
  LED ^= 1;
}

void keep_baud(void)
//@ rule <heap>... BAUD |-> b ...</heap>
{
  UART0->data = 0;
  UART0->control.parity = 2;
}

void send(struct uart *u, uint8_t c)
//@ rule <heap>... u->status |-> (s => ?s), u->data |-> (_ => c) ...</heap>
{
  //@ inv true
  while (!(u->status & 1))
    ;
  u->data = c;
}

void send_both(struct uart *u, struct uart *v)
//@ rule <heap>... u->data |-> (_ => 1), v->data |-> (_ => 2) ...</heap>
{
  u->data = 1;
  v->data = 2;
}

uint32_t set_baud(int slow)
//@ rule <heap>... BAUD |-> (_ => 104) ...</heap>
//@ ensures result = 104
{
  *BAUD = 104;
  /* no call */
  keep_baud();
  if (slow)
    LED = 1;
  //@ inv <heap>... BAUD |-> 104 ...</heap>
  while (UART0->status & 2)
    ;
  return 104;
}

void set_pin(unsigned bank)
//@ rule <heap>... GPIO(bank)->data |-> (_ => 1) ...</heap>
//@ requires bank < 4
{
  GPIO(bank)->data = 1;
}

void start(int which, unsigned i)
//@ ensures true
{
  struct { struct uart *registers; } port = {UART1};
  (which ? UART0 : port.registers)->control.enabled = 1;
  if (i >= 4)
    return;
  port.registers->filter[i] = 0;
  send(UART1, 'a');
  send_both(UART0, UART1);
  set_pin(i);
}
