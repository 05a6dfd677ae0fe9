package soak

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
)

// A variable is a name in scope, or an lvalue inside one.
type variable struct {
	name     string
	typ      *cType
	readOnly bool
	// packed is set inside a packed struct, where only a member access or a subscript is sure to be aligned.
	packed bool
	// depth counts the blocks around it. A pointer is only given addresses that are no deeper.
	depth int
}

// A function takes first how many more times it may call itself. A pure one writes only its own variables.
type function struct {
	name   string
	params []*cType
	result *cType
	pure   bool
	// twin, if set, has the same type, and table holds the addresses of both.
	twin, table string
}

type generator struct {
	*rand.Rand
	program Program
	machine
	// helpers are the definitions that the forms used so far need.
	helpers   []statement
	names     int
	structs   []*cType
	functions []*function
	visible   []variable
	// current is the function being written, or nil for main.
	current *function
	// depth counts the open blocks, and nesting the open subscripts, conditions and calls.
	depth, nesting int
	// exits are the jumps that may be made from here.
	exits []string
	// budget is how many more statements may be written, and faultAt the budget at which the fault is due.
	budget, faultAt int
}

// Generate returns the program of a seed. Every other one is for a 32-bit target, one in four takes inputs, and two in five have a seeded fault.
func Generate(seed uint64) Program {
	g := &generator{Rand: rand.New(rand.NewPCG(seed, 0)), program: Program{Seed: seed, Narrow: seed%2 == 1}, budget: 16}
	if g.oneIn(4) {
		g.program.Inputs, g.budget = 1+g.IntN(2), 8
	}
	if g.faultAt = -1; g.oneIn(3) || g.program.Inputs > 0 && g.oneIn(2) {
		g.faultAt = g.IntN(g.budget)
		// For a 32-bit program valgrind would need the symbols of another C library.
		g.program.MayReadUnset = !g.program.Narrow && g.oneIn(5)
	}
	g.machine = newMachine(g.program)
	var top []statement
	for range g.IntN(3) {
		top = append(top, g.defineStruct())
	}
	for range g.IntN(3) {
		top = append(top, g.staticVariable("$g"))
	}
	for range g.IntN(3) {
		top = append(top, g.defineFunctions()...)
	}
	top = append(top, g.defineMain())
	g.program.top = append(g.helpers, top...)
	return g.program
}

func (g *generator) oneIn(n int) bool { return g.IntN(n) == 0 }

func pick[T any](g *generator, choices ...T) T { return choices[g.IntN(len(choices))] }

func (g *generator) name(prefix string) string {
	g.names++
	return prefix + strconv.Itoa(g.names)
}

func (g *generator) add(name string, typ *cType, readOnly bool) {
	g.visible = append(g.visible, variable{name: name, typ: typ, readOnly: readOnly, depth: g.depth})
}

// scoped writes statements whose variables and exits end with them.
func (g *generator) scoped(write func() []statement) []statement {
	visible, exits := slices.Clone(g.visible), g.exits
	g.depth++
	body := write()
	g.depth--
	g.visible, g.exits = visible, exits
	return body
}

func (g *generator) staticVariable(prefix string) statement {
	name, typ, isConst := g.name(prefix), g.objectType(), g.oneIn(5)
	text := typ.declare(name)
	if isConst {
		text = "const " + text
	}
	if !g.oneIn(4) {
		visible, functions := g.visible, g.functions
		g.visible, g.functions = nil, nil
		text += " = " + g.initializer(typ, func() string { return g.expression(g.IntN(2)).text })
		g.visible, g.functions = visible, functions
	}
	g.add(name, typ, isConst)
	return statement{open: "static " + text + ";", declares: name}
}

// defineFunctions writes a function, and sometimes another of its type with a table of the two.
func (g *generator) defineFunctions() []statement {
	first := &function{name: g.name("$f"), result: g.integerType(), pure: g.oneIn(3)}
	if !first.pure {
		first.result = g.valueType()
	}
	for range g.IntN(3) {
		typ := g.valueType()
		if !first.pure && g.oneIn(2) {
			typ = pointerTo(typ, 1+g.IntN(2))
		}
		first.params = append(first.params, typ)
	}
	written := []statement{g.defineFunction(first)}
	if g.oneIn(3) {
		second := *first
		second.name = g.name("$f")
		written = append(written, g.defineFunction(&second))
		first.twin, first.table = second.name, g.name("$t")
		table := fmt.Sprintf("static typeof(%s) *%s %s[] = {%[1]s, &%[4]s};", first.name, pick(g, "", "const"), first.table, first.twin)
		written = append(written, statement{open: table, declares: first.table})
	}
	g.functions = append(g.functions, first)
	return written
}

func (g *generator) defineFunction(defined *function) statement {
	g.current = defined
	params := []string{"int fuel"}
	body := g.scoped(func() []statement {
		for i := range g.visible {
			g.visible[i].readOnly = g.visible[i].readOnly || defined.pure
		}
		g.add("fuel", intType, true)
		for _, typ := range defined.params {
			name := g.name("a")
			params = append(params, typ.declare(name))
			g.add(name, typ, false)
		}
		body := g.statements(1 + g.IntN(3))
		if g.oneIn(3) {
			body = append(body, line("if (fuel > 0) return %s;", g.call(defined, "fuel - 1")))
		}
		return append(body, needed("return %s;", g.value(defined.result)))
	})
	g.current = nil
	attribute := pick(g, "", "", "", "[[maybe_unused]] ", "[[gnu::noinline]] ", "__attribute__((cold)) ")
	open := fmt.Sprintf("%sstatic %s %s(%s) {", attribute, defined.result.name, defined.name, strings.Join(params, ", "))
	return statement{open: open, body: body, close: "}", declares: defined.name}
}

func (g *generator) defineMain() statement {
	body := g.scoped(func() (body []statement) {
		for i := range g.program.Inputs {
			body = append(body, needed("long long in%d = __VERIFIER_nondet_longlong();", i))
			name, typ := g.name("v"), g.integerType()
			body = append(body, statement{open: fmt.Sprintf("%s = in%d;", typ.declare(name), i), declares: name})
			g.add(name, typ, false)
		}
		for body = append(body, g.declaration()); g.budget > 0; {
			body = append(body, g.statement())
		}
		if g.faultAt >= 0 {
			body = append(body, g.fault())
		}
		return append(body, g.print(), g.print(), g.print(),
			needed("long long last = %s;", g.expression(2)), needed(`printf("\n%%lld\n", last);`), needed(probeMark), needed("return last & 63;"))
	})
	return statement{open: "int $main(void) {", body: body, close: "}", needed: true}
}

func line(format string, args ...any) statement { return statement{open: fmt.Sprintf(format, args...)} }

func needed(format string, args ...any) statement {
	return statement{open: fmt.Sprintf(format, args...), needed: true}
}

// Vectors returns values to try for the inputs: small ones, and ones at the edges of the types.
func (p Program) Vectors() [][]int64 {
	if p.Inputs == 0 {
		return [][]int64{nil}
	}
	random := rand.New(rand.NewPCG(p.Seed, 1))
	vectors := make([][]int64, 6)
	for i := range vectors {
		for range p.Inputs {
			value := random.Int64N(12) - 3
			if edge := []int{7, 8, 15, 16, 31, 32, 63}[random.IntN(7)]; random.IntN(2) == 0 {
				value = (1-2*random.Int64N(2))<<edge + random.Int64N(3) - 1
			}
			vectors[i] = append(vectors[i], value)
		}
	}
	return vectors
}
