#include <assert.h>

static int trace;
static int step(int digit) { trace = trace * 10 + digit; return digit; }
static int next(void) { static int count = 10; { static int count; count++; } return count++; }

static int classify(int n)
{
  int sum = 0;
  switch (n) {
    int unreached = 5;
  case 1: sum += 1;
  default: sum += 10;
  case 2: sum += 100; break;
  case 3 ... 5: { int inner = n; switch (inner) { case 4: return -4; } sum = inner; }
  }
  return sum;
}

static int duff(int count)
{
  int done = 0, rounds = (count + 2) / 3;
  switch (count % 3) {
  case 0: do { done++;
  case 2:      done++;
  case 1:      done++;
          } while (--rounds > 0);
  }
  return done;
}

old_style(a, text, small) char *text; char small; { return a + text[1] + small + later(2); }
later(n) { return n * 2; }

int main(void)
{
  int sum = 0, i = 100;
  for (int i = 0; i < 10; i++) {
    if (i % 2) continue;
    if (i > 6) break;
    sum += i;
  }
  assert(sum == 12 && i == 100);
  do { if (++sum < 15) continue; sum += 100; } while (sum < 20);
  assert(sum == 115);
  for (i = 0;; i++) switch (i) { case 0: continue; case 3: goto out; default: break; }
out:
  assert(i == 3);
again:;
  int fresh;
  fresh = --i;
  if (fresh) goto again;
  goto inside;
  while (i < 3) { sum = 0; inside: i++; }
  assert(i == 3 && sum == 0);

  assert(classify(1) == 111 && classify(2) == 100 && classify(9) == 110 && classify(4) == -4 && classify(5) == 5);
  assert(duff(7) == 7 && duff(8) == 8 && duff(9) == 9);
  assert(next() == 10 && next() == 11);
  assert(old_style(1, "ab", 257) == 1 + 'b' + 1 + 4);

  sum = (step(1) && step(0) && step(9)) + 2 * (i || step(9));
  assert(sum == 2 && trace == 10);
  trace = 0, step(0) ? step(9) : step(2), (void)(step(3) || step(9));
  assert(trace == 23);
  if (!(i > 5 || sum != 2) && !(i && 0)) trace = 0;
  assert(trace == 0);
  trace += step(4);
  assert(trace == 8);
  assert(i * 2 + ({ int k = 0; while (k < 4) k++; k; }) == 10);
  assert(__func__[0] == 'm' && sizeof __func__ == 5);
}
