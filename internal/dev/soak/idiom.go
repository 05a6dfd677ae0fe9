package soak

import (
	"fmt"
	"slices"
	"strings"
)

// An idiom gives the variable @ a value that is made from the integers ONE and TWO, with a part of C that needs several statements.
var idioms = []string{
	// Memory as bytes.
	"unsigned long long x = ONE; unsigned y; memcpy(&y, (char *)&x + SOME, sizeof y); @ = y;",
	"unsigned char x[8] = {ONE, TWO, 3, 4}; unsigned short y = TWO; memcpy(x + SOME, &y, sizeof y); memcpy(&@, x, sizeof x);",
	"unsigned x = ONE, y = TWO; @ = memcmp(&x, &y, SOME + 1) > 0;",
	"unsigned x = ONE; ((unsigned char *)&x)[SOME] = TWO; @ = x;",
	"int x; memset(&x, ONE, sizeof x); @ = x;",
	"union { float x; unsigned y; } u = {ONE}; u.y ^= 1u << 31; @ = u.y + (u.x < 0);",
	"double x = ONE; memcpy(&@, &x, sizeof x);",
	"union { struct { unsigned low : 3, high : 13; } parts; unsigned short whole; } u = {.whole = ONE}; u.parts.low = TWO; @ = u.whole;",
	// Pointers through bytes and integers.
	"TYPE x = ONE, *p = &x, *q; for (size_t k = 0; k < sizeof p; k++) ((char *)&q)[k] = ((char *)&p)[k]; @ = *q;",
	"int x[4] = {ONE, TWO}; uintptr_t u = (uintptr_t)x + SOME * sizeof *x; @ = *(int *)u;",
	"int x = ONE; uintptr_t u = (uintptr_t)&x | (TWO & 1); @ = *(int *)(u & ~(uintptr_t)1); @ += u & 1;",
	"TYPE x = ONE; union { TYPE *p; uintptr_t u; } a = {&x}, b; b.u = a.u; @ = *b.p;",
	"_Alignas(8) char x[16]; @ = (uintptr_t)(x + SOME) % 8;",
	// Variable arguments and lengths.
	"@ = $gather(\"iLd\", (int)ONE, (long long)TWO, 2.5f);", "@ = $gather(\"isi\" + 2 * !!ONE, (char)TWO, \"text\", 4);",
	"int n = SOME + 1, m = SOME + 2; typedef short row[m]; row x[n]; m++; @ = sizeof x + sizeof(int[n][m]);",
	"int n = SOME + 1; unsigned x[2][n]; for (int k = 0; k < n; k++) x[0][k] = ONE, x[1][k] = TWO; @ = $corner(2, n, x);",
	// Builtins and atomics.
	"NUMBER x; int y = __builtin_add_overflow(ONE, TWO, &x); @ = 2ull * x + y;", "NUMBER x; int y = __builtin_sub_overflow(ONE, TWO, &x); @ = 2ull * x + y;",
	"NUMBER x; int y = __builtin_mul_overflow(ONE, TWO, &x); @ = 2ull * x + y;",
	"_Atomic int x = ONE; @ = atomic_fetch_add(&x, TWO); @ ^= atomic_load(&x);",
	"_Atomic unsigned x = ONE; unsigned y = TWO; @ = atomic_compare_exchange_strong(&x, &y, 5u); @ += x++; @ += y;",
	"short x = ONE; @ = __sync_fetch_and_or(&x, TWO); @ += __atomic_exchange_n(&x, 1, __ATOMIC_SEQ_CST);",
	// GNU C and C23.
	"__auto_type x = +ONE; @ = x + 0ull + sizeof x;",
	"volatile TYPE x = ONE; __asm__ volatile(\"\" ::: \"memory\"); @ = x;",
	"bool x = ONE; int *p = nullptr; @ = x == true && !p;",
	"@ = ONE; { __attribute__((cleanup($twice))) unsigned long long *x = &@; if (TWO) break; @++; }",
	"@ = $other(ONE) + $started;",
	"__label__ x; if (ONE) goto x; @ = $jump(TWO); x:;",
	"enum { small = -1, large = 1ll << 40 } x = ONE ? large : small; @ = x;",
	"unsigned (*f)(unsigned) = $own; void (*plain)(void) = (void (*)(void))f; @ = ((unsigned (*)(unsigned))plain)(ONE);",
}

// helpers are the definitions that forms may name, each after those that it needs.
var helpers = []struct{ name, text string }{
	{"$release", "static void $release(void **p) { free(*p); }"},
	{"$twice", "static void $twice(unsigned long long **p) { **p *= 2; }"},
	{"$corner", "static unsigned $corner(int n, int m, unsigned x[n][m]) { return x[0][0] - x[n - 1][m - 1]; }"},
	{"$jump", "static int $jump(int x) { static void *const to[] = {&&even, &&odd}; goto *to[x & 1]; odd: x /= 3; even: return x; }"},
	{"$own", "unsigned $own(unsigned x) { return x / 3; }"},
	{"$other", `unsigned $other(unsigned x) __attribute__((weak, alias("$own")));`},
	{"$started", "static int $started; __attribute__((constructor)) static void $start(void) { $started = 5; }"},
	{"$gather", `static unsigned long long $gather(const char *kinds, ...) {
  unsigned long long sum = 0; va_list first, rest; va_start(first, kinds); va_copy(rest, first); va_end(first);
  for (; *kinds; kinds++)
    if (*kinds == 'i') sum = 3 * sum + va_arg(rest, int);
    else if (*kinds == 'L') sum ^= va_arg(rest, long long);
    else if (*kinds == 'd') sum += (int)(2 * va_arg(rest, double));
    else sum += *va_arg(rest, char *);
  va_end(rest); return sum; }`},
}

// defineHelpersOf adds those that some text names, unless the program has them.
func (g *generator) defineHelpersOf(text string) {
	for _, helper := range helpers {
		isDefined := slices.ContainsFunc(g.helpers, func(defined statement) bool { return defined.declares == helper.name })
		if strings.Contains(text, helper.name) && !isDefined {
			g.defineHelpersOf(strings.ReplaceAll(helper.text, helper.name, ""))
			g.helpers = append(g.helpers, statement{open: helper.text, declares: helper.name})
		}
	}
}

func (g *generator) idiom() statement {
	name, form := g.name("v"), pick(g, idioms...)
	g.defineHelpersOf(form)
	fill := strings.NewReplacer("@", name, "ONE", g.expression(g.IntN(2)).text, "TWO", g.expression(0).text, "SOME", g.below(4),
		"TYPE", g.integerType().name, "NUMBER", pick(g, intType, uintType, longType, ulongType, pick(g, narrowTypes...)).name)
	g.add(name, ulongType, false)
	return statement{open: fmt.Sprintf("unsigned long long %s = 0; do { %s } while (0);", name, fill.Replace(form)), declares: name}
}

// builtin counts or swaps the bits of an operand.
func (g *generator) builtin(operand expression) expression {
	switch g.IntN(5) {
	case 0:
		swapped := pick(g, narrowTypes[4], uintType, ulongType)
		return anyOf(swapped, "__builtin_bswap%d(%s)", swapped.bits, operand)
	case 1:
		return expression{fmt.Sprintf("__builtin_%s%s(%s | %d)", pick(g, "clz", "ctz"), pick(g, "", "l", "ll"), operand, 1<<g.IntN(31)), intType, 7}
	case 2:
		return expression{fmt.Sprintf("__builtin_%s_overflow_p(%s, %s, (%s)0)", pick(g, "add", "sub", "mul"), operand, g.expression(0), pick(g, "int", "unsigned", "char", "long")), intType, 1}
	default:
		return expression{fmt.Sprintf("__builtin_%s%s(%s)", pick(g, "popcount", "parity", "ffs", "clrsb"), pick(g, "", "l", "ll"), operand), intType, 7}
	}
}

// representation reads a byte of an integer, a wide character, or the upper half of a product.
func (g *generator) representation(operand expression) expression {
	found, exists := g.place(func(t *cType) bool { return t.isInteger() && !t.bitField }, anyVariable)
	switch {
	case exists && !g.oneIn(3):
		return expression{fmt.Sprintf("((const unsigned char *)&%s)[%s]", found.name, g.below((found.typ.bits+7)/8)), intType, 8}
	case exists && g.oneIn(2):
		return expression{fmt.Sprintf(`(int)%s"a\x1234\u00e9"[%s]`, pick(g, "L", "u", "U"), g.below(4)), intType, 16}
	case g.program.Narrow:
		return operand
	default:
		return anyOf(ulongType, "(unsigned long long)((unsigned __int128)%s * %s >> 64)", operand, g.expression(0))
	}
}
