package soak

import (
	"fmt"
	"slices"
	"strings"
)

const maxDepth = 4

func (g *generator) statements(count int) []statement {
	var list []statement
	for range count {
		list = append(list, g.statement())
	}
	return list
}

// block writes a few statements in a scope, from which some more jumps may be made.
func (g *generator) block(exits ...string) []statement {
	return g.scoped(func() []statement {
		g.exits = slices.Concat(g.exits, exits)
		return g.statements(1 + g.IntN(2))
	})
}

func (g *generator) isPure() bool { return g.current != nil && g.current.pure }

func (g *generator) statement() statement {
	if g.budget--; g.faultAt >= max(g.budget, 0) && !g.isPure() {
		return g.fault()
	}
	choices := []func() statement{g.declaration, g.declaration, g.assignment, g.assignment, g.assignment, g.sequenced, g.wholeObject, g.pointerVariable,
		g.floatingAssignment, g.idiom, g.idiom}
	if !g.isPure() {
		choices = append(choices, g.print, g.callStatement, g.callStatement)
	}
	if g.current != nil || len(g.exits) > 0 {
		choices = append(choices, g.exit, g.exit)
	}
	if g.depth < maxDepth && g.budget > 0 {
		choices = append(choices, g.ifStatement, g.ifStatement, g.loop, g.loop, g.switchStatement, g.forwardGoto, g.allocation)
	}
	return pick(g, choices...)()
}

func (g *generator) declaration() statement {
	if g.oneIn(8) && !g.isPure() {
		return g.staticVariable("v")
	}
	name, typ := g.name("v"), g.objectType()
	var value string
	if typ.isArray() || typ.isStruct() && g.oneIn(2) {
		value = g.initializer(typ, g.leaf)
	} else {
		value = g.value(typ)
	}
	g.add(name, typ, false)
	return statement{open: typ.declare(name) + " = " + value + ";", declares: name}
}

func (g *generator) assignment() statement { return line("%s;", g.effect()) }

// effect returns an expression that writes at most one integer.
func (g *generator) effect() string {
	target, exists := g.place((*cType).isInteger, isWritable)
	if !exists {
		return g.expression(1).text
	}
	operator := g.operator()
	left, right, _ := g.operands(operator, valueOf(target), g.expression(g.IntN(2)))
	switch wraps := target.typ.unsigned || target.typ.bits < 32; {
	case wraps && !target.typ.isOddlyWide() && g.oneIn(4):
		return fmt.Sprintf(pick(g, "%s++", "%s--", "++%s", "--%s"), target.name)
	case left.text == target.name && g.oneIn(2):
		return fmt.Sprintf("%s %s= %s", left, operator, right)
	default:
		return fmt.Sprintf("%s = %s", target.name, g.expression(1+g.IntN(2)))
	}
}

// sequenced uses the values of side effects, with sequence points between them.
func (g *generator) sequenced() statement {
	name, typ := g.name("v"), g.integerType()
	value := fmt.Sprintf(pick(g, "(%s) && (%s)", "(%s) || (%s)", "(%s, %s)", "(%s) ? (%s) : 1", "({ %s; %s; })"), g.effect(), g.effect())
	g.add(name, typ, false)
	return statement{open: typ.declare(name) + " = " + value + ";", declares: name}
}

// wholeObject writes a struct or an array at once.
func (g *generator) wholeObject() statement {
	target, exists := g.place(func(t *cType) bool { return t.isStruct() || t.isArray() }, isWritable)
	switch {
	case !exists:
		return g.declaration()
	case g.oneIn(4):
		return line("memset(&%[1]s, 0, sizeof(%[1]s));", target.name)
	case target.typ.isStruct():
		return line("%s = %s;", target.name, g.value(target.typ))
	case target.packed:
		return g.declaration()
	}
	count := 1 + g.IntN(target.typ.length)
	source, exists := g.pointer(pointerTo(target.typ.elem, count), anyVariable)
	if !exists {
		return g.declaration()
	}
	return line("memmove(%[1]s, %[2]s, %[3]d * sizeof *%[1]s);", target.name, source, count)
}

// pointerVariable declares a pointer, or points one elsewhere.
func (g *generator) pointerVariable() statement {
	if old, exists := g.place(func(t *cType) bool { return t.pointer }, isWritable); exists && old.name[0] == 'p' && g.oneIn(2) {
		outlives := func(v variable) bool { return !v.readOnly && v.depth <= old.depth }
		if address, exists := g.pointer(old.typ, outlives); exists {
			return line("if %s %s = %s;", g.condition(), old.name, address)
		}
	}
	target, exists := g.place(func(t *cType) bool { return !t.bitField && (t.isNumber() || g.oneIn(2)) }, isWritable)
	if !exists || target.packed {
		return g.declaration()
	}
	name, typ, address := g.name("p"), pointerTo(target.typ, 1), "&"+target.name
	if target.typ.elem != nil {
		skipped := g.IntN(target.typ.length)
		typ, address = pointerTo(target.typ.elem, target.typ.length-skipped), fmt.Sprintf("%s + %d", target.name, skipped)
	}
	g.add(name, typ, false)
	return statement{open: typ.declare(name) + " = " + address + ";", declares: name}
}

func (g *generator) print() statement {
	if array, exists := g.place(func(t *cType) bool { return t.elem != nil }, anyVariable); exists && !array.packed && g.oneIn(6) {
		format := pick(g, `printf("%%td ", &%[1]s[%s] - (%[1]s + %[3]s));`, `printf("%%d ", &%[1]s[%s] < %[1]s + %[3]s);`, `printf("%%d ", &%[1]s[%s] == &%[1]s[%[3]s]);`)
		return line(format, array.name, g.below(array.typ.length+1), g.below(array.typ.length))
	}
	if g.oneIn(8) {
		return g.printFloating()
	}
	value := g.expression(g.IntN(2))
	length := pick(g, "", "", "", "h", "hh")
	if value.typ.bits == 64 {
		length, value.text = "ll", "(long long)"+value.text
	}
	return line(`printf("%%%s%s%s ", %s);`, pick(g, "", "", "", "5", "-4", "+", "07", ".3", "#", " "), length, pick(g, "d", "d", "d", "u", "x", "o"), value)
}

func (g *generator) callStatement() statement {
	callee := g.callee(false)
	if callee == nil {
		return g.assignment()
	}
	name, call := g.name("v"), g.call(callee, g.below(3))
	g.add(name, callee.result, false)
	return statement{open: callee.result.declare(name) + " = " + call + ";", declares: name}
}

func (g *generator) exit() statement {
	exits := g.exits
	if g.current != nil {
		exits = append(slices.Clip(exits), "return "+g.value(g.current.result))
	}
	return line("if %s %s;", g.condition(), pick(g, exits...))
}

func (g *generator) ifStatement() statement {
	then := statement{open: "if " + g.condition() + " {", body: g.block(), close: "}"}
	if g.oneIn(2) {
		return then
	}
	then.needed = true
	return statement{open: "{", body: []statement{then, {open: "else {", body: g.block(), close: "}"}}, close: "}"}
}

func (g *generator) loop() statement {
	counter, label, limit := g.name("i"), g.name("again"), g.below(4)
	form := pick(g,
		[2]string{"{ for (int @ = 0; @ <= # && @ < 4; @++) {", "} }"},
		[2]string{"{ for (unsigned char @ = #; @-- > 0;) {", "} }"},
		[2]string{"{ int @ = #; while (@--) {", "} }"},
		[2]string{"{ int @ = #; do {", "} while (--@ > 0); }"},
		[2]string{"{ int @ = #; for (;;) { if (@++ > 2) break;", "} }"},
		[2]string{"{ int @ = #; " + label + ": {", "} if (@-- > 0) goto " + label + "; }"})
	exits := []string{"break", "continue"}
	if strings.Contains(form[1], "goto") {
		exits = nil
	}
	body := g.scoped(func() []statement {
		g.add(counter, intType, true)
		return g.block(exits...)
	})
	fill := strings.NewReplacer("@", counter, "#", limit)
	return statement{open: fill.Replace(form[0]), body: body, close: fill.Replace(form[1])}
}

func (g *generator) switchStatement() statement {
	whole := statement{open: fmt.Sprintf(pick(g, "switch (%s) {", "switch (%s %% 3) {", "switch (%s & 3) {"), g.expression(1)), close: "}"}
	labels := []string{"case 0:", "case 1:", "case -1:", "case 2: case 255:", "case 3 ... 9:", "default:"}
	for _, i := range g.Perm(len(labels))[:1+g.IntN(3)] {
		whole.body = append(whole.body, statement{open: labels[i] + " {", body: g.block("break"), close: pick(g, "}", "} break;")})
	}
	return whole
}

func (g *generator) forwardGoto() statement {
	label := g.name("out")
	return statement{open: "{ {", body: g.block("goto " + label), close: "} " + label + ":; }"}
}

// allocation gives a block of statements an array on the heap, in a pool or of variable length, or each node of a list.
func (g *generator) allocation() statement {
	name, typ, count := g.name("h"), g.valueType(), 1+g.IntN(3)
	fill := strings.NewReplacer("@", name, "#", fmt.Sprint(count), "TYPE", typ.name, "VALUE", g.value(typ), "SOME", g.below(3))
	form := pick(g,
		[2]string{"{ TYPE *@ = calloc(# + SOME, sizeof *@);", "free(@); }"},
		[2]string{"{ TYPE *@ = malloc(# * sizeof(TYPE)); for (int k = 0; k < #; k++) @[k] = VALUE;", "free(@); }"},
		[2]string{"{ int n = # + SOME; TYPE @[n]; for (size_t k = 0; k < sizeof @ / sizeof *@; k++) @[k] = VALUE;", "}"},
		[2]string{"{ TYPE *@ = calloc(# + 1, sizeof *@); *@ = VALUE; @ = realloc(@, (# + SOME) * sizeof *@);", "free(@); }"},
		[2]string{"{ TYPE *@ = alloca((# + SOME) * sizeof *@); for (int k = 0; k < #; k++) @[k] = VALUE;", "}"},
		[2]string{"{ int n = # + SOME; TYPE rows[2][n], (*row)[n] = rows + 1, *@ = *row; for (int k = 0; k < n; k++) rows[1][k] = VALUE;", "}"},
		[2]string{"{ __attribute__((cleanup($release))) void *block = calloc(#, sizeof(TYPE)); TYPE *@ = block;", "}"},
		[2]string{"{ char *block = calloc(# * sizeof(TYPE) + 17, 1); TYPE *@ = (TYPE *)(((uintptr_t)block + 1 + 15) & ~(uintptr_t)15);", "free(block); }"},
		[2]string{"{ _Alignas(16) char pool[(# + 1) * sizeof(TYPE)] = {0}; TYPE *@ = (TYPE *)(pool + sizeof(TYPE));", "}"},
		[2]string{"{ struct node { struct node *next; TYPE items[#]; } *head = 0, *old;" +
			" for (int k = SOME; k >= 0; k--) { old = head; head = malloc(sizeof *head); *head = (struct node){old, {VALUE}}; }" +
			" for (; head; old = head, head = head->next, free(old)) { TYPE *@ = head->items;", "} }"})
	g.defineHelpersOf(form[0])
	body := g.scoped(func() []statement {
		g.add(name, pointerTo(typ, count), false)
		return g.block()
	})
	return statement{open: fill.Replace(form[0]), body: body, close: fill.Replace(form[1])}
}
