package soak

import (
	"fmt"
	"strings"
)

// Whether a fault happens depends on the values of A and B, the condition WHEN, or INDEX, which is from -1 to 3.
// The operands are variables and the result is printed, since gcc folds other errors away before it checks them.
var (
	arithmeticFaults = []string{
		"WIDE x = A, y = B; WIDE r = x + y;", "WIDE x = A, y = B; WIDE r = x - y;", "WIDE x = A, y = B; WIDE r = x * y;",
		"WIDE x = A, y = B; WIDE r = x / y;", "TYPE x = A, y = B; long r = x % y;", "WIDE x = A; WIDE r = -x;",
		"WIDE x = A; int y = B; WIDE r = x << y;", "WIDE x = A; int y = B; WIDE r = x >> y;", "unsigned x = A; int y = B; unsigned r = x << y;",
		"WIDE r = A; r++;", "WIDE r = A; --r;", "WIDE r = A, y = B; r *= y;",
		"int r = 0; assert(WHEN);", "TYPE r = A; assert(r != (TYPE)B);",
		"double x = A; x *= 2.5; TYPE r = x;", "float x = A, y = B; int r = x / y;", "long double x = A; WIDE r = x + B;",
		"unsigned x = A; int r = __builtin_clz(x);", "unsigned long long x = A; int r = __builtin_ctzll(x);",
		"double x = A, y = B; int r = 0; assert(x / y == x / y);",
	}
	memoryFaults = []string{
		"TYPE x[3] = {A}; int k = INDEX; TYPE r = x[k];",
		"TYPE x[2][3] = {{A}}; int k = INDEX; x[1][k] = B; TYPE r = x[1][0];",
		"struct { TYPE x[3], after; } s = {{A}}; int k = INDEX; TYPE r = s.x[k];",
		"TYPE x[3] = {A}, *q = x + 1; int k = INDEX; q[k - 1] = B; TYPE r = x[0];",
		"int n = INDEX + 2; TYPE x[n]; x[2] = A; TYPE r = x[2];",
		"TYPE *q = calloc(3, sizeof *q); int k = INDEX; TYPE r = q[k]; free(q);",
		"int k = INDEX; TYPE *q = malloc((k + 2) * sizeof *q); q[2] = A; TYPE r = q[2]; free(q);",
		"TYPE *q = malloc(sizeof *q); *q = A; if WHEN free(q); TYPE r = *q;",
		"TYPE *q = calloc(1, sizeof *q), *old = q; if WHEN q = realloc(q, 64); TYPE r = *old;",
		"TYPE *q = malloc(sizeof *q); if WHEN free(q); free(q); int r = 0;",
		"TYPE r = A, *q = WHEN ? &r : NULL; free(q);",
		"TYPE *q = malloc(2 * sizeof *q); int r = WHEN; free(q + r);",
		"TYPE x = A, *q = WHEN ? &x : NULL; TYPE r = *q;",
		"TYPE x = A, *q = &x; { TYPE inner = B; if WHEN q = &inner; } TYPE r = *q;",
		`char x[] = "abc", *q = WHEN ? x : "abc"; q[1] = A; char r = q[1];`,
		`char x[4] = "ab"; size_t k = INDEX + 3; memset(x, A, k); char r = x[0];`,
		`char x[4] = "abc"; if WHEN x[3] = 'd'; size_t r = strlen(x);`,
		`char x[4], *q = WHEN ? "abc" : "abcd"; strcpy(x, q); char r = x[1];`,
		"int (*f)(int) = WHEN ? abs : nullptr; int r = f(-3);",
		"int (*f[3])(int) = {abs, abs, abs}; int k = INDEX; int r = f[k](-3);",
		"int k = INDEX; TYPE *q = alloca((k + 2) * sizeof *q); q[2] = A; TYPE r = q[2];",
		"int n = INDEX + 2; TYPE x[2][n]; x[0][2] = A; TYPE r = x[0][2];",
		"int n = INDEX; TYPE x[2][n]; size_t r = sizeof x;",
		"unsigned *q = malloc(sizeof *q); *q = A; int k = INDEX; char r = ((char *)q)[k + 1]; free(q);",
		"short x[3] = {A}; unsigned r = 0; int k = INDEX + 1; memcpy(&r, (char *)x + k, sizeof r);",
		"TYPE *q = calloc(3, sizeof *q); uintptr_t u = (uintptr_t)q + (INDEX + 1) * sizeof *q; TYPE r = *(TYPE *)u; free(q);",
		"TYPE *q = calloc(1, sizeof *q), *copy; memcpy(&copy, &q, sizeof q); if WHEN free(q); TYPE r = *copy;",
		"TYPE *q = calloc(1, sizeof *q); { __attribute__((cleanup($release))) void *p = WHEN ? q : NULL; } TYPE r = *q;",
	}
	// valgrind objects only when a jump depends on the value. It is blind to a stack slot that is used again.
	unsetFaults = []string{
		"TYPE *q = malloc(sizeof *q); if WHEN *q = A; int r = 0; if (*q) r++; free(q);",
		"TYPE *q = malloc(5 * sizeof *q); q[INDEX + 1] = A; q[2] = B; int r = 0; if (q[INDEX + 1]) r++; free(q);",
		"struct { TYPE x, y; } *q = malloc(sizeof *q), s; q->x = A; if WHEN q->y = B; s = *q; int r = 0; if (s.y) r++; free(q);",
		"struct { int x : 3, y : 7; } *q = malloc(sizeof *q); q->x = A; if WHEN q->y = B; int r = q->x; if (q->y > 2) r++; free(q);",
		"TYPE *q = calloc(2, sizeof *q); q = realloc(q, 5 * sizeof *q); int r = 0; if (q[INDEX + 1]) r++; free(q);",
		"union { char x[4]; int y; } *q = malloc(sizeof *q); memset(q->x, A, INDEX + 1); int r = 0; if (q->x[2]) r++; free(q);",
	}
)

// fault writes the one statement that may go wrong.
func (g *generator) fault() statement {
	g.faultAt = -1
	form := pick(g, pick(g, arithmeticFaults...), pick(g, memoryFaults...))
	if g.program.MayReadUnset {
		form = pick(g, unsetFaults...)
	}
	g.defineHelpersOf(form)
	fill := strings.NewReplacer(
		"WIDE", pick(g, "int", "int", "long", "long long"), "TYPE", g.integerType().name, "WHEN", g.condition(),
		"INDEX", fmt.Sprintf("(int)((unsigned char)%s %% 5) - 1", g.expression(1)),
		"A", g.extreme(), "B", g.extreme())
	return line(`{ %s printf("%%ld ", (long)r); }`, fill.Replace(form))
}

// extreme returns a value that is often at the edge of a type, or is an input.
func (g *generator) extreme() string {
	if g.current == nil && g.program.Inputs > 0 && g.oneIn(2) {
		return fmt.Sprintf("in%d", g.IntN(g.program.Inputs))
	}
	return pick(g, g.expression(g.IntN(2)), g.expression(1), pick(g, edgeConstants...)).text
}
