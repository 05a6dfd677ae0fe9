package soak

import "fmt"

var floatingConstants = []string{
	"0.0", "(-0.0)", "0.1", "0.1f", "1.5", "(-2.75f)", "1e10", "3.0e-5f", "16777217.0", "0x1.8p3",
	"1e38f", "1e308", "1e-45f", "4.9e-324", "__builtin_inf()", `__builtin_nanf("")`,
}

// floating returns an expression of a floating type, which may be infinite or NaN.
func (g *generator) floating(depth int) string {
	if depth <= 0 {
		if found, exists := g.place((*cType).isFloating, anyVariable); exists && !g.oneIn(4) {
			return found.name
		}
		return pick(g, pick(g, g.floatingConstants...), fmt.Sprintf("(%s)%s", pick(g, g.floatingTypes...).name, g.expression(0)))
	}
	switch operand := g.floating(depth - 1); g.IntN(6) {
	case 0:
		return fmt.Sprintf(pick(g, "(-%s)", "(float)%s", "(double)%s", "__builtin_fabs(%s)"), operand)
	case 1:
		return fmt.Sprintf("(%s %s %s)", operand, pick(g, "+", "*", "/"), g.expression(0))
	default:
		return fmt.Sprintf("(%s %s %s)", operand, pick(g, "+", "-", "*", "/"), g.floating(g.IntN(depth)))
	}
}

// fromFloating returns an integer that depends on a floating value.
func (g *generator) fromFloating(depth int) expression {
	switch value := g.floating(depth); g.IntN(4) {
	case 0:
		return expression{fmt.Sprintf("(%s > -1e9 && %[1]s < 1e9 ? (int)%[1]s : 0)", value), intType, 30}
	case 1:
		return anyOf(ulongType, "(%s >= 0 && %[1]s < 1e19 ? (unsigned long long)%[1]s : 1)", value)
	case 2:
		return expression{fmt.Sprintf(pick(g, "(!%s)", "(_Bool)%s", "(!__builtin_isnan(%s))", "(%s ? 1 : 0)"), value), intType, 1}
	default:
		return expression{fmt.Sprintf("(%s %s %s)", value, pick(g, "<", "<=", ">", ">=", "==", "!="), g.floating(0)), intType, 1}
	}
}

func (g *generator) floatingAssignment() statement {
	target, exists := g.place((*cType).isFloating, isWritable)
	switch {
	case !exists:
		return g.declaration()
	case g.oneIn(5):
		return line(pick(g, "%s++;", "--%s;"), target.name)
	default:
		return line("%s %s= %s;", target.name, pick(g, "", "+", "-", "*", "/"), g.floating(g.IntN(2)))
	}
}

// printFloating leaves out NaN, whose sign C leaves open.
func (g *generator) printFloating() statement {
	typ, conversion := pick(g, g.floatingTypes...), pick(g, "%a", "%g", "%.3f", "%.17e")
	if typ.name == "long double" {
		conversion = "%.21Lg"
	}
	return line(`{ %s shown = %s; printf("%s ", shown == shown ? shown : 7); }`, typ.name, g.floating(g.IntN(2)), conversion)
}
