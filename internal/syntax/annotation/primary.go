package annotation

import (
	"math/big"
	"strconv"
	"strings"

	"floyd/internal/cpp"
)

// postfix = primary {"[" index "]" | "[" [from] ".." [to] "]" | "->" name | "." name}
func (p *parser) postfix() *Expr {
	start := p.next
	operand := p.primary()
	for operand.Op != Nothing {
		switch {
		case p.accept("["):
			operand = p.subscript(start, operand)
		case p.accept("->"):
			operand = p.finish(start, Expr{Op: Arrow, Name: p.fieldName(), Args: []*Expr{operand}})
		case p.accept("."):
			operand = p.finish(start, Expr{Op: Member, Name: p.fieldName(), Args: []*Expr{operand}})
		default:
			return operand
		}
	}
	return operand
}

// fieldName takes any identifier, since our reserved words are not C's.
func (p *parser) fieldName() string {
	if p.peek().Kind != cpp.Identifier {
		p.unexpected("the name of a field")
	}
	return p.take().Text
}

func (p *parser) subscript(start int, base *Expr) *Expr {
	var from *Expr
	if p.at("..") {
		from = p.finish(p.next, Expr{Op: Number, Value: new(big.Int)})
	} else {
		from = p.expression()
	}
	subscript := Expr{Op: Index, Args: []*Expr{base, from}}
	if p.accept("..") {
		subscript.Op = Slice
		if !p.at("]") {
			subscript.Args = append(subscript.Args, p.expression())
		}
	}
	p.expect("]")
	return p.finish(start, subscript)
}

func (p *parser) primary() *Expr {
	start := p.next
	switch token := p.peek(); {
	case token.Kind == cpp.Number && isFraction(token.Text):
		return p.finish(start, Expr{Op: Fraction, Name: p.numeral()})
	case token.Kind == cpp.Number:
		return p.finish(start, Expr{Op: Number, Value: p.number()})
	case token.Kind == cpp.Character:
		return p.finish(start, Expr{Op: Number, Value: p.character(), IsCharacter: true})
	case token.Kind == cpp.Existential:
		return p.finish(start, Expr{Op: Existential, Name: p.take().Text})
	case token.Kind == cpp.Fixed:
		return p.finish(start, Expr{Op: Fixed, Name: p.take().Text})
	case token.Kind == cpp.Identifier && !isReserved(token.Text):
		return p.named()
	case p.accept("."):
		return p.finish(start, Expr{Op: Nothing})
	case p.accept("["):
		return p.finish(start, Expr{Op: Sequence, Args: p.arguments("]")})
	case p.accept("{"):
		return p.finish(start, Expr{Op: Multiset, Args: p.arguments("}")})
	case p.accept("("):
		return p.parenthesized()
	case token.Kind == cpp.CellOpen:
		p.fail(p.here(), `cells come first, as in '<heap> ... </heap> /\ formula'; in a contract they follow 'rule'`)
	}
	p.unexpected("an expression")
	return nil
}

func (p *parser) parenthesized() *Expr {
	wasOperator := p.barIsOperator
	p.barIsOperator = true
	var inner *Expr
	if p.inCell {
		inner = p.content()
	} else {
		inner = p.expression()
	}
	p.barIsOperator = wasOperator
	p.expect(")")
	return inner
}

// named = name ["(" arguments ")" ["(" arguments ")"]]
func (p *parser) named() *Expr {
	start := p.next
	named := Expr{Op: Name, Name: p.take().Text}
	switch {
	case named.Name == "true" || named.Name == "false":
		named.Op = Truth
	case named.Name == "NULL":
		named.Op, named.Value = Number, new(big.Int)
	case named.Name == "_":
		named.Op = Wildcard
	case named.Name == "old" && p.accept("("):
		named.Op, named.Args = Old, []*Expr{p.parenthesized()}
	case p.accept("("):
		named.Op, named.Args = Call, p.arguments(")")
		named.Split = len(named.Args)
		if p.accept("(") {
			named.Op, named.Args = Instance, append(named.Args, p.arguments(")")...)
		}
	}
	return p.finish(start, named)
}

// arguments = [argument {"," argument}] closer      argument = expression ["=>" expression]
func (p *parser) arguments(closer string) []*Expr {
	var arguments []*Expr
	p.commaSeparated(closer, func() { arguments = append(arguments, p.rewrite(p.expression)) })
	return arguments
}

func isFraction(numeral string) bool {
	if strings.HasPrefix(strings.ToLower(numeral), "0x") {
		return strings.ContainsAny(numeral, ".pP")
	}
	return strings.ContainsAny(numeral, ".eE")
}

func (p *parser) numeral() string {
	if len(p.peek().Text) > maxDigits {
		p.exceed(p.here(), "digits in a number", maxDigits)
	}
	return p.take().Text
}

// number takes an integer constant. Its suffix says nothing, as the logic's integers are unbounded.
func (p *parser) number() *big.Int {
	site, text := p.here(), p.numeral()
	digits := strings.TrimRight(text, "uUlL")
	value, valid := new(big.Int).SetString(digits, 0)
	if !valid || strings.ContainsAny(digits, "_oO") {
		p.fail(site, "'"+text+"' is not an integer")
	}
	return value
}

// character takes a constant of one character, whose value is that of a signed char.
func (p *parser) character() *big.Int {
	site, text := p.here(), p.take().Text
	body := strings.TrimSuffix(strings.TrimPrefix(text, "'"), "'")
	value, valid := characterValue(body)
	if !valid {
		p.fail(site, text+" is not a constant of one plain character")
	}
	return big.NewInt(int64(int8(value)))
}

func characterValue(body string) (value byte, valid bool) {
	const escapes, escaped = `abefnrtv\'"?`, "\a\b\x1b\f\n\r\t\v\\'\"?"
	escape, isEscape := strings.CutPrefix(body, `\`)
	if !isEscape || escape == "" {
		if len(body) != 1 {
			return 0, false
		}
		return body[0], !isEscape
	}
	if index := strings.Index(escapes, escape); index >= 0 && len(escape) == 1 {
		return escaped[index], true
	}
	base := 8
	if digits, isHex := strings.CutPrefix(escape, "x"); isHex {
		escape, base = digits, 16
	}
	code, err := strconv.ParseUint(escape, base, 8)
	return byte(code), err == nil
}
