package soak

import (
	"fmt"
	"math/bits"
	"strconv"
	"strings"
)

// An expression has no side effect and cannot go wrong. Its value is in [-2^magnitude, 2^magnitude).
type expression struct {
	text      string
	typ       *cType
	magnitude int
}

func (e expression) String() string { return e.text }

func anyOf(typ *cType, format string, args ...any) expression {
	return expression{fmt.Sprintf(format, args...), typ, typ.magnitude()}
}

// bounded is an expression whose value, if its type is signed, has at most a magnitude.
func bounded(typ *cType, magnitude int, format string, args ...any) expression {
	e := anyOf(typ, format, args...)
	if !typ.unsigned {
		e.magnitude = min(e.magnitude, magnitude)
	}
	return e
}

var edgeConstants = []expression{
	{"127", intType, 7}, {"128", intType, 8}, {"255", intType, 8}, {"256", intType, 9}, {"(-128)", intType, 7},
	{"32767", intType, 15}, {"0x8000", intType, 16}, {"65535", intType, 16}, {"0177", intType, 7},
	{"'a'", intType, 7}, {`'\377'`, intType, 1}, {"2147483647", intType, 31}, {"(-2147483647 - 1)", intType, 31},
	{"2147483648", longType, 32}, {"0x80000000", uintType, 32}, {"4294967295u", uintType, 32}, {"1u", uintType, 1},
	{"0x100000000", longType, 33}, {"(-1LL)", longType, 1}, {"3ull", ulongType, 2}, {"9223372036854775807LL", longType, 63},
	{"(-9223372036854775807L - 1)", longType, 63}, {"0x8000000000000000", ulongType, 64}, {"18446744073709551615ULL", ulongType, 64},
}

func (g *generator) constant() expression {
	if g.oneIn(3) {
		return pick(g, edgeConstants...)
	}
	value := g.IntN(24) - 6
	if value < 0 {
		return expression{fmt.Sprintf("(%d)", value), intType, 3}
	}
	return expression{strconv.Itoa(value), intType, bits.Len(uint(value))}
}

func (g *generator) expression(depth int) expression {
	if depth <= 0 {
		if found, exists := g.place((*cType).isInteger, anyVariable); exists && !g.oneIn(4) {
			return valueOf(found)
		}
		return g.constant()
	}
	operand := g.expression(depth - 1)
	switch g.IntN(17) {
	case 0:
		to := g.integerType()
		return anyOf(to, "(%s)%s", to.name, operand)
	case 1:
		return g.unary(operand)
	case 2:
		other := g.expression(depth - 1)
		return bounded(common(operand.typ, other.typ), max(operand.magnitude, other.magnitude), "(%s ? %s : %s)", g.condition(), operand, other)
	case 3:
		return expression{g.condition(), intType, 1}
	case 4:
		return g.rareExpression(operand)
	case 5:
		return g.builtin(operand)
	case 6:
		return g.fromFloating(depth - 1)
	case 7:
		return g.representation(operand)
	default:
		operator := g.operator()
		left, right, result := g.operands(operator, operand, g.expression(g.IntN(depth)))
		result.text = fmt.Sprintf("(%s %s %s)", left, operator, right)
		return result
	}
}

// valueOf reads an integer.
func valueOf(place variable) expression {
	if place.typ.isOddlyWide() {
		return expression{"(long long)" + place.name, longType, place.typ.magnitude()}
	}
	return anyOf(place.typ, "%s", place.name)
}

func (g *generator) operator() string {
	return pick(g, "+", "+", "+", "-", "-", "*", "/", "%", "&", "|", "^", "<<", ">>")
}

func (g *generator) unary(operand expression) expression {
	operator, typ := pick(g, "-", "~", "+"), operand.typ.promoted()
	if operator == "-" && !typ.unsigned && operand.magnitude >= typ.magnitude() {
		operator = "~"
	}
	return bounded(typ, operand.magnitude+1, "(%s%s)", operator, operand)
}

func (g *generator) rareExpression(operand expression) expression {
	switch callee := g.callee(true); {
	case callee != nil && g.oneIn(2):
		return anyOf(callee.result, "%s", g.call(callee, g.below(3)))
	case len(g.structs) > 0 && g.oneIn(3):
		return anyOf(g.sizeType, "%s(%s)", pick(g, "sizeof", "sizeof", "_Alignof"), pick(g, g.structs...).name)
	case len(g.visible) == 0 || g.oneIn(2): // Without variables the expression is a constant.
		return anyOf(g.sizeType, "sizeof(%s + %s)", operand, g.constant())
	default:
		return expression{fmt.Sprintf(`"a\tb\200"[%s]`, g.below(5)), intType, 7}
	}
}

// operands changes two operands as far as it takes to make an operation defined, and describes the result.
func (g *generator) operands(operator string, left, right expression) (_, _, result expression) {
	typ, magnitude := common(left.typ, right.typ), max(left.magnitude, right.magnitude)
	switch operator {
	case "+", "-":
		magnitude++
	case "*":
		magnitude = left.magnitude + right.magnitude + 1
	case "/", "%":
		right = pick(g,
			expression{pick(g, "2", "3", "7", "10", "(-3)", "256"), intType, 9},
			bounded(right.typ.promoted(), 4, "((%s & 7) + 1)", right),
			bounded(right.typ.promoted(), 4, "(-2 - (%s & 3))", right))
		return left, right, bounded(common(left.typ, right.typ), left.magnitude+1, "")
	case "<<", ">>":
		typ = left.typ.promoted()
		if operator == "<<" && !typ.unsigned {
			return bounded(typ, 8, "(%s & 255)", left), expression{text: g.below(16)}, bounded(typ, 24, "")
		}
		return left, expression{text: g.below(typ.bits)}, bounded(typ, left.magnitude, "")
	}
	switch {
	case typ.unsigned || magnitude <= typ.magnitude():
		return left, right, bounded(typ, magnitude, "")
	case left.magnitude >= right.magnitude:
		return g.operands(operator, g.tamed(left), right)
	default:
		return g.operands(operator, left, g.tamed(right))
	}
}

// tamed makes an operand smaller, or its arithmetic wider or unsigned.
func (g *generator) tamed(e expression) expression {
	switch to := pick(g, narrowTypes...); g.IntN(4) {
	case 0:
		return anyOf(to, "(%s)%s", to.name, e)
	case 1:
		return expression{fmt.Sprintf("(%s %% 100)", e), e.typ.promoted(), 7}
	case 2:
		return bounded(longType, e.magnitude, "(long long)%s", e)
	default:
		to = pick(g, uintType, ulongType)
		return anyOf(to, "(%s)%s", to.name, e)
	}
}

// below returns a number from 0 up to limit, without limit.
func (g *generator) below(limit int) string {
	if g.nesting > 2 || !g.oneIn(3) {
		return strconv.Itoa(g.IntN(limit))
	}
	g.nesting++
	defer func() { g.nesting-- }()
	if limit&(limit-1) == 0 {
		return fmt.Sprintf("(%s & %d)", g.expression(0), limit-1)
	}
	return fmt.Sprintf("((unsigned char)%s %% %d)", g.expression(0), limit)
}

func (g *generator) condition() string {
	g.nesting++
	defer func() { g.nesting-- }()
	switch choice := g.IntN(8); {
	case choice == 0:
		return fmt.Sprintf("(!%s)", g.expression(0))
	case choice == 1 && g.nesting < 3:
		return fmt.Sprintf("(%s %s %s)", g.condition(), pick(g, "&&", "||"), g.condition())
	default:
		return fmt.Sprintf("(%s %s %s)", g.expression(g.IntN(2)), pick(g, "<", "<=", ">", ">=", "==", "!="), g.expression(0))
	}
}

func anyVariable(variable) bool { return true }

func isWritable(v variable) bool { return !v.readOnly }

// place returns an lvalue of a wanted type, inside an allowed variable or what it points to.
func (g *generator) place(wanted func(*cType) bool, allowed func(variable) bool) (variable, bool) {
	for range min(12, 4*len(g.visible)) {
		// Later variables are likelier, so that values flow on.
		at := g.visible[max(g.IntN(len(g.visible)), g.IntN(len(g.visible)))]
		if !allowed(at) {
			continue
		}
		for !wanted(at.typ) && !at.typ.isNumber() {
			at = g.partOf(at)
		}
		if wanted(at.typ) {
			return at, true
		}
	}
	return variable{}, false
}

func (g *generator) partOf(whole variable) variable {
	part := whole
	switch typ := whole.typ; {
	case typ.isStruct():
		field := pick(g, typ.fields...)
		part.name, part.typ = whole.name+"."+field.name, field.typ
		part.packed = whole.packed || typ.packed
	case whole.packed:
		part.name, part.typ = whole.name+"["+g.below(typ.length)+"]", typ.elem
	case typ.elem.isStruct() && g.oneIn(2):
		field := pick(g, typ.elem.fields...)
		part.name, part.typ = whole.name+"->"+field.name, field.typ
		part.packed = typ.elem.packed
	default:
		part.name = fmt.Sprintf(pick(g, "%s[%s]", "%s[%s]", "%s[%s]", "(*(%s + %s))", "%[2]s[%[1]s]"), whole.name, g.below(typ.length))
		part.typ = typ.elem
	}
	return part
}

// pointer returns an address from which a pointer of the type reaches all that it may.
func (g *generator) pointer(typ *cType, allowed func(variable) bool) (string, bool) {
	found, exists := g.place(func(t *cType) bool {
		return t.elem == typ.elem && t.length >= typ.length || t == typ.elem && typ.length == 1
	}, allowed)
	switch {
	case !exists || found.packed:
		return "", false
	case found.typ == typ.elem:
		return "&" + found.name, true
	default:
		return fmt.Sprintf(pick(g, "&%s[%s]", "%s + %s"), found.name, g.below(found.typ.length-typ.length+1)), true
	}
}

// value returns a number or a struct.
func (g *generator) value(typ *cType) string {
	if typ.isInteger() {
		return g.expression(g.IntN(3)).text
	}
	if typ.floating {
		return g.floating(g.IntN(3))
	}
	if found, exists := g.place(func(t *cType) bool { return t == typ }, anyVariable); exists && !g.oneIn(4) {
		return found.name
	}
	return "(" + typ.name + ")" + g.initializer(typ, g.leaf)
}

func (g *generator) leaf() string { return g.expression(0).text }

// callee returns a function that is defined and is pure or not, or nil.
func (g *generator) callee(pure bool) *function {
	for _, i := range g.Perm(len(g.functions)) {
		if g.functions[i].pure == pure && g.nesting < 2 {
			return g.functions[i]
		}
	}
	return nil
}

func (g *generator) call(callee *function, fuel string) string {
	g.nesting++
	defer func() { g.nesting-- }()
	arguments := []string{fuel}
	for _, param := range callee.params {
		if !param.pointer {
			arguments = append(arguments, g.value(param))
		} else if address, exists := g.pointer(param, isWritable); exists {
			arguments = append(arguments, address)
		} else {
			arguments = append(arguments, "("+arrayOf(param.elem, param.length).declare("")+"){0}")
		}
	}
	return g.designator(callee) + "(" + strings.Join(arguments, ", ") + ")"
}

func (g *generator) designator(callee *function) string {
	switch {
	case callee.twin == "":
		return fmt.Sprintf(pick(g, "%s", "%s", "%s", "(&%s)", "(**%s)"), callee.name)
	case g.oneIn(3):
		return fmt.Sprintf("(%s ? %s : %s)", g.condition(), callee.name, callee.twin)
	default:
		return fmt.Sprintf(pick(g, "%s[%s]", "(*%s[%s])"), callee.table, g.below(2))
	}
}
