// expect: verified
// flags: --target=arm-none-eabi
// A loop that comes back to the cells that it had needs no invariant.
// wrong: `/* waits */;` -> `waited++;` (assertion)
// wrong: `/* waits */;` -> `counts[1]++;` (assertion)
// wrong: `/* waits */;` -> `{ third = second; second = first; first = 1; }` (assertion)
// wrong: `/* first */` -> `assert(status != 6);` (assertion)
// wrong: `status = STATUS;` -> `status = status / 2 + (STATUS & 1) * 512, assert(status != 2);` (assertion)
// wrong: `(phase + 1) % 3` -> `(phase + 1) % 13` (out-of-bounds)
#include <assert.h>
#include <stdint.h>

#define STATUS (*(volatile uint32_t *)0x40011000)
#define DATA (*(volatile uint32_t *)0x40011004)
#define LEDS (*(volatile uint32_t *)0x40020014)

static volatile uint32_t ticks;
static int counts[2];

static void pause(volatile int rounds) { while (rounds--) __asm__ volatile("nop"); }

static void sleep_for(uint32_t time)
{
  uint32_t start = ticks;
  while (ticks - start < time)
    pause(2);
}

static void send(const char *text)
{
  for (; *text; text++) {
    while (!(STATUS & 0x80) || STATUS & 0x100)
      LEDS ^= 1;
    DATA = *text;
  }
}

int main(void)
{
  int waited = 0, first = 0, second = 0, third = 0;
  while (STATUS & 4)
    /* waits */;
  assert(waited < 9 && counts[1] < 9 && third == 0);

  uint32_t status = 0;
  do {
    /* first */
    status = STATUS;
  } while (!(status & 1));
  assert(status != 0);

  sleep_for(10);
  send("ready");
  if (STATUS & 8)
    for (;;) {}

  static const uint8_t patterns[12] = {1, 2, 4};
  for (int phase = 0;; phase = (phase + 1) % 3)
    LEDS = patterns[phase];
}
