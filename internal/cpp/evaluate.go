package cpp

import (
	"cmp"
	"fmt"
	"math"

	"floyd/internal/diag"
)

// A value is an intmax_t or a uintmax_t.
type value struct {
	bits     uint64
	unsigned bool
}

func truth(holds bool) value {
	if holds {
		return value{bits: 1}
	}
	return value{}
}

// An evaluator computes the expression of an #if as it reads it.
type evaluator struct {
	input     *preprocessor
	directive Token
	token     Token
	depth     int
	failed    bool
}

func (p *preprocessor) evaluate(directive Token, line []Token) bool {
	defer p.unseal(p.seal(line))
	e := evaluator{input: p, directive: directive}
	e.advance()
	result := e.expression(true)
	if e.token.Kind != End {
		e.unexpected()
	}
	return !e.failed && result.bits != 0
}

func (e *evaluator) advance() {
	if !e.failed {
		e.token = e.input.nextExpanded()
	}
}

func (e *evaluator) take(punctuator string) bool {
	found := e.token.is(punctuator)
	if found {
		e.advance()
	}
	return found
}

func (e *evaluator) expect(punctuator string) {
	if !e.take(punctuator) {
		e.unexpected()
	}
}

func (e *evaluator) unexpected() {
	if e.token.Kind == End {
		e.fail(e.directive, fmt.Sprintf("the expression of this #%s is incomplete", e.directive.Text))
	} else {
		e.fail(e.token, fmt.Sprintf("`%.40s` cannot stand here in #%s", e.token.Text, e.directive.Text))
	}
}

func (e *evaluator) fail(at Token, message string) {
	if !e.failed {
		e.input.fail(diag.Syntax, at.offset, message)
	}
	e.failed, e.token = true, Token{}
}

// expression reads `conditional {, conditional}`. An operand that is not live is not evaluated,
// so it cannot divide by zero.
func (e *evaluator) expression(live bool) value {
	result := e.conditional(live)
	for e.take(",") {
		result = e.conditional(live)
	}
	return result
}

// conditional reads `binary [? expression : conditional]`.
func (e *evaluator) conditional(live bool) value {
	test := e.binary(1, live)
	if !e.take("?") {
		return test
	}
	e.depth++
	defer func() { e.depth-- }()
	then := e.expression(live && test.bits != 0)
	e.expect(":")
	otherwise := e.conditional(live && test.bits == 0)
	if test.bits == 0 {
		then.bits = otherwise.bits
	}
	return value{then.bits, then.unsigned || otherwise.unsigned}
}

// binary reads operands joined by operators of at least the given precedence.
func (e *evaluator) binary(lowest int, live bool) value {
	left := e.unary(live)
	for precedence(e.token.Text) >= lowest {
		operator := e.token
		e.advance()
		decided := operator.is("&&") && left.bits == 0 || operator.is("||") && left.bits != 0
		right := e.binary(precedence(operator.Text)+1, live && !decided)
		if (operator.is("/") || operator.is("%")) && right.bits == 0 {
			if live {
				e.fail(operator, "division by zero in #"+e.directive.Text)
			}
			right.bits = 1
		}
		left = apply(operator.Text, left, right)
	}
	return left
}

func precedence(operator string) int {
	switch operator {
	case "||":
		return 1
	case "&&":
		return 2
	case "|":
		return 3
	case "^":
		return 4
	case "&":
		return 5
	case "==", "!=":
		return 6
	case "<", "<=", ">", ">=":
		return 7
	case "<<", ">>":
		return 8
	case "+", "-":
		return 9
	case "*", "/", "%":
		return 10
	}
	return 0
}

func apply(operator string, left, right value) value {
	unsigned := left.unsigned || right.unsigned
	switch operator {
	case "||":
		return truth(left.bits != 0 || right.bits != 0)
	case "&&":
		return truth(left.bits != 0 && right.bits != 0)
	case "==", "!=", "<", "<=", ">", ">=":
		order := cmp.Compare(int64(left.bits), int64(right.bits))
		if unsigned {
			order = cmp.Compare(left.bits, right.bits)
		}
		return truth(satisfies(operator, order))
	case "<<", ">>":
		return shift(operator == "<<", left, right)
	}
	if unsigned {
		return value{arithmetic(operator, left.bits, right.bits), true}
	}
	return value{bits: uint64(arithmetic(operator, int64(left.bits), int64(right.bits)))}
}

func satisfies(comparison string, order int) bool {
	switch {
	case order == 0:
		return comparison == "==" || comparison == "<=" || comparison == ">="
	case order < 0:
		return comparison == "!=" || comparison[0] == '<'
	}
	return comparison == "!=" || comparison[0] == '>'
}

func arithmetic[Integer int64 | uint64](operator string, left, right Integer) Integer {
	switch operator {
	case "|":
		return left | right
	case "^":
		return left ^ right
	case "&":
		return left & right
	case "+":
		return left + right
	case "-":
		return left - right
	case "*":
		return left * right
	case "/":
		return left / right
	}
	return left % right
}

// shift goes the other way for a negative count, as in gcc.
func shift(leftward bool, shifted, count value) value {
	if !count.unsigned && int64(count.bits) < 0 {
		leftward, count.bits = !leftward, -count.bits
	}
	switch {
	case leftward:
		shifted.bits <<= count.bits
	case shifted.unsigned:
		shifted.bits >>= count.bits
	default:
		shifted.bits = uint64(int64(shifted.bits) >> count.bits)
	}
	return shifted
}

func (e *evaluator) unary(live bool) value {
	e.depth++
	defer func() { e.depth-- }()
	if e.depth > maxNesting {
		e.input.stop(e.directive.offset, fmt.Sprintf("this expression is nested more than %d deep", maxNesting))
		e.unexpected()
	}
	switch {
	case e.take("+"):
		return e.unary(live)
	case e.take("-"):
		return apply("-", value{}, e.unary(live))
	case e.take("~"):
		return apply("^", value{bits: math.MaxUint64}, e.unary(live))
	case e.take("!"):
		return truth(e.unary(live).bits == 0)
	case e.take("("):
		inner := e.expression(live)
		e.expect(")")
		return inner
	}
	result, ok := e.primary(live)
	if !ok {
		e.unexpected()
	}
	e.advance()
	return result
}

func (e *evaluator) primary(live bool) (result value, ok bool) {
	switch {
	case e.token.Kind == Number:
		return integerValue(e.token.Text)
	case e.token.Kind == Character:
		return characterValue(e.token.Text, e.input.unit.Target())
	case e.token.Text == "true" && e.input.unit.Target().Standard.IsC23():
		return truth(true), true
	case e.token.Text == "defined":
		return e.defined(live)
	case e.token.Text == "__has_include" || e.token.Text == "__has_include_next":
		return e.hasInclude(live)
	case e.token.Kind == Identifier && live:
		e.input.isDefined(e.token)
	}
	return value{}, e.token.Kind == Identifier
}

// defined reads the operand of `defined NAME` or `defined(NAME)`.
func (e *evaluator) defined(live bool) (result value, ok bool) {
	name := e.input.nextRaw()
	closed := true
	if name.is("(") {
		name = e.input.nextRaw()
		closed = e.input.nextRaw().is(")")
	}
	return truth(live && name.Kind == Identifier && e.input.isDefined(name)), closed && name.Kind == Identifier
}

// hasInclude reads the operand of `__has_include(HEADER)`.
func (e *evaluator) hasInclude(live bool) (result value, ok bool) {
	if !e.input.nextRaw().is("(") {
		return value{}, false
	}
	var operand []Token
	for token := e.input.nextRaw(); !token.is(")"); token = e.input.nextRaw() {
		if token.Kind == End {
			return value{}, false
		}
		operand = append(operand, token)
	}
	wanted, ok := e.input.headerOf(operand)
	if !ok {
		return value{}, false
	}
	wanted.next = e.token.Text == "__has_include_next"
	return truth(live && e.input.hasHeader(e.token, wanted)), true
}
