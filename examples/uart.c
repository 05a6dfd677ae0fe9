// A UART driver for a Cortex-M. An interrupt queues each byte that arrives, and tells a listener when a line is complete.
// Floyd knows one thread, so the proof is of handlers that run while no other function of the driver does.
// flags: --strict --target=thumbv7em-none-eabi
#include <assert.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

struct registers { volatile uint32_t status, data, divisor, control; };
#define UART ((struct registers *) 0x40004400u)

enum { RECEIVED = 1 << 5, READY = 1 << 7 };                                    // status
enum { RECEIVE = 1 << 2, SEND = 1 << 3, INTERRUPT = 1 << 5, ENABLE = 1 << 13 }; // control
enum { CLOCK = 16000000, CAPACITY = 16 };

typedef void (*listener)(uint32_t waiting)
//@ requires 1 <= waiting <= CAPACITY
;

struct port {
  uint8_t bytes[CAPACITY];
  uint32_t start, count;
  listener on_line;
};

/*@ pattern queued(struct port *p)(A : Seq) :=
      | p->bytes |-> ?S, p->start |-> ?start, p->count |-> len(A)
        /\ 0 <= ?start < CAPACITY /\ len(A) <= CAPACITY /\ A = (?S[?start..] @ ?S[0..?start])[0..len(A)] */

void uart_open(struct port *p, uint32_t baud, listener on_line)
/*@ rule <heap>... (*p |-> _ => queued(p)([]), p->on_line |-> on_line),
                   UART->divisor |-> (_ => CLOCK / baud),
                   UART->control |-> (_ => ENABLE + INTERRUPT + SEND + RECEIVE) ...</heap>
    requires 300 <= baud <= 1000000 */
{
  *p = (struct port) {.on_line = on_line};
  UART->control = 0;
  UART->divisor = CLOCK / baud;
  UART->control = ENABLE | INTERRUPT | SEND | RECEIVE;
}

void uart_send(uint8_t byte)
//@ rule <heap>... UART->data |-> (_ => byte) ...</heap>
{
  //@ inv true
  while (!(UART->status & READY))
    __asm__ volatile("nop");
  UART->data = byte;
}

// Drops the byte if there is no room.
static void accept(struct port *p, uint8_t byte)
//@ rule <heap>... queued(p)(A => len(A) < CAPACITY ? A @ [byte] : A), p->on_line |-> tell ...</heap>
{
  if (p->count == CAPACITY)
    return;
  p->bytes[(p->start + p->count) & (CAPACITY - 1)] = byte;
  p->count++;
  if (byte == '\n' && p->on_line != NULL)
    p->on_line(p->count);
}

void uart_interrupt(struct port *p)
{
  if (UART->status & RECEIVED)
    accept(p, UART->data & 0xff);
}

// Returns the oldest byte, or -1.
int uart_receive(struct port *p)
/*@ rule <heap>... queued(p)(A => tail(A)) ...</heap>
    ensures result = (A = [] ? -1 : head(A)) */
{
  if (p->count == 0)
    return -1;
  uint8_t byte = p->bytes[p->start];
  p->start = (p->start + 1) & (CAPACITY - 1);
  p->count--;
  return byte;
}

#define LEDS (*(volatile uint32_t *) 0x40020014u)

// Lights a bar that shows how full the queue is.
static void show(uint32_t waiting) { LEDS = (1u << waiting) - 1; }

int main(void)
{
  static struct port console;
  uart_open(&console, 115200, show);
  assert(uart_receive(&console) == -1);
  //@ inv <heap>... queued(&console)(?A), console.on_line |-> ?tell, UART->data |-> _ ...</heap>
  while (true) {
    uart_interrupt(&console);
    int byte = uart_receive(&console);
    if (byte >= 0)
      uart_send(byte);
  }
}

// Floyd rejects each of these edits.
// wrong: `requires 300 <= baud` -> `requires 0 <= baud` (division-by-zero)
// wrong: `UART->divisor = CLOCK / baud;` -> `UART->divisor = CLOCK / baud + 1;` (postcondition)
// wrong: `(p->start + p->count) & (CAPACITY - 1)` -> `(p->start + p->count) & CAPACITY` (out-of-bounds)
// wrong: `(p->start + 1) & (CAPACITY - 1)` -> `p->start + 1` (postcondition)
// wrong: `if (p->count == CAPACITY)` -> `if (p->count > CAPACITY)` (postcondition)
// wrong: ` && p->on_line != NULL` -> `` (undecided)
// wrong: `p->on_line(p->count)` -> `p->on_line(p->count - 1)` (precondition)
// wrong: `(1u << waiting) - 1` -> `(1u << 2 * waiting) - 1` (invalid-shift)
