package annotation

import "floyd/internal/cpp"

type precedence uint8

// The levels of binary operators, loosest first. "~" lies between conjunction and comparison.
const (
	loosest precedence = iota + 1
	implication
	choice
	disjunction
	conjunction
	comparison
	union
	concatenation
	bitOr
	bitXor
	bitAnd
	shift
	sum
	product
	prefix
)

type operator struct {
	op    Op
	level precedence
}

// binaryOperator classifies the next token. Its level is 0 if it is no such operator.
func (p *parser) binaryOperator() operator {
	switch p.peek().Text {
	case "<==>":
		return operator{Iff, loosest}
	case "==>":
		return operator{Implies, implication}
	case "?":
		return operator{Conditional, choice}
	case `\/`, "||":
		return operator{Or, disjunction}
	case `/\`, "&&":
		return operator{And, conjunction}
	case "=", "==":
		return operator{Equal, comparison}
	case "!=":
		return operator{NotEqual, comparison}
	case "<", "<=", ">", ">=":
		return operator{Order, comparison}
	case "U":
		return operator{Union, union}
	case "@":
		return operator{Concat, concatenation}
	case "|":
		if p.barIsOperator {
			return operator{Arithmetic, bitOr}
		}
	case "^":
		return operator{Arithmetic, bitXor}
	case "&":
		return operator{Arithmetic, bitAnd}
	case "<<", ">>":
		return operator{Arithmetic, shift}
	case "+", "-":
		return operator{Arithmetic, sum}
	case "*", "/", "%":
		return operator{Arithmetic, product}
	}
	return operator{}
}

func (p *parser) expression() *Expr { return p.binary(loosest) }

// binary parses an expression whose operators bind at least as tightly as level.
func (p *parser) binary(level precedence) *Expr {
	p.enter()
	defer p.leave()
	start := p.next
	left := p.operand(level)
	for {
		found := p.binaryOperator()
		if found.level < level {
			return left
		}
		if found.level == comparison {
			left = p.comparisons(start, left)
			continue
		}
		written := p.take().Text
		operands := []*Expr{left}
		switch found.op {
		case Conditional:
			operands = append(operands, p.expression())
			p.expect(":")
			operands = append(operands, p.binary(choice))
		case Implies:
			operands = append(operands, p.binary(implication))
		default:
			operands = append(operands, p.binary(found.level+1))
		}
		left = p.finish(start, Expr{Op: found.op, Name: written, Args: operands})
	}
}

// comparisons parses a = b, or a chain such as a <= b < c, which is a conjunction.
// Other chains mean one thing in C and another in mathematics, and are refused.
func (p *parser) comparisons(start int, left *Expr) *Expr {
	var chain *Expr
	first, linkStart := p.peek().Text, start
	for found := p.binaryOperator(); found.level == comparison; found = p.binaryOperator() {
		if chain != nil && (found.op != Order || p.peek().Text[0] != first[0]) {
			p.fail(p.here(), "'"+first+"' and '"+p.peek().Text+`' cannot be chained; use '/\' or parentheses`)
		}
		written := p.take().Text
		rightStart := p.next
		right := p.binary(comparison + 1)
		link := p.finish(linkStart, Expr{Op: found.op, Name: written, Args: []*Expr{left, right}})
		if chain != nil {
			link = p.finish(start, Expr{Op: And, Args: []*Expr{chain, link}})
		}
		chain, left, linkStart = link, right, rightStart
	}
	return chain
}

// operand parses what stands between binary operators of the given level.
func (p *parser) operand(level precedence) *Expr {
	start := p.next
	switch p.peek().Text {
	case "~":
		return p.prefixed(Not, max(level, comparison))
	case "!":
		return p.prefixed(Not, prefix)
	case "-":
		return p.prefixed(Negate, prefix)
	case "*":
		return p.prefixed(Dereference, prefix)
	case "&":
		return p.prefixed(AddressOf, prefix)
	case "+":
		p.next++
		return p.binary(prefix)
	case "sizeof":
		return p.sizeOf()
	case "if":
		return p.conditional(level)
	case "forall":
		return p.quantifier(Forall)
	case "exists":
		return p.quantifier(Exists)
	case "match":
		return p.match()
	}
	if p.atCast() {
		target := p.parenthesizedType()
		return p.finish(start, Expr{Op: Cast, Type: target, Args: []*Expr{p.binary(prefix)}})
	}
	return p.postfix()
}

func (p *parser) prefixed(op Op, level precedence) *Expr {
	start := p.next
	written := p.take().Text
	return p.finish(start, Expr{Op: op, Name: written, Args: []*Expr{p.binary(level)}})
}

// atType reports whether a parenthesis opens what can only be a type.
func (p *parser) atType() bool {
	if !p.at("(") || p.ahead(1).Kind != cpp.Identifier {
		return false
	}
	end := 2
	for p.ahead(end).Text == "*" {
		end++
	}
	return isTypeKeyword(p.ahead(1).Text) || end > 2 && p.ahead(end).Text == ")"
}

// atCast also takes "(name)" for a type when an operand follows it.
func (p *parser) atCast() bool {
	if p.atType() {
		return true
	}
	if !p.at("(") || p.ahead(1).Kind != cpp.Identifier || p.ahead(2).Text != ")" {
		return false
	}
	switch following := p.ahead(3); following.Kind {
	case cpp.Number, cpp.Character, cpp.Existential, cpp.Fixed:
		return true
	case cpp.Identifier:
		text := following.Text
		return !isReserved(text) && text != "U" && text != "by" && text != "req" && text != "ens" && text != "rule"
	default:
		return following.Text == "("
	}
}

func (p *parser) parenthesizedType() *TypeName {
	p.expect("(")
	name := p.typeName()
	p.expect(")")
	return name
}

// sizeOf = "sizeof" "(" type ")" | "sizeof" operand
func (p *parser) sizeOf() *Expr {
	start := p.next
	p.next++
	if p.atType() {
		return p.finish(start, Expr{Op: SizeOf, Type: p.parenthesizedType()})
	}
	return p.finish(start, Expr{Op: SizeOf, Args: []*Expr{p.binary(prefix)}})
}

// conditional = "if" formula "then" expression "else" expression
//
// Inside a comparison the last branch ends where the comparison does,
// so that "x = if c then a else b /\ F" keeps F apart.
func (p *parser) conditional(level precedence) *Expr {
	start := p.next
	p.next++
	condition := p.expression()
	p.expect("then")
	chosen := p.expression()
	p.expect("else")
	reach := loosest
	if level > comparison {
		reach = comparison + 1
	}
	return p.finish(start, Expr{Op: Conditional, Args: []*Expr{condition, chosen, p.binary(reach)}})
}

// quantifier = ("forall" | "exists") binder {"," binder} "." formula
func (p *parser) quantifier(op Op) *Expr {
	start := p.next
	p.next++
	var binders []Param
	for more := true; more; more = p.accept(",") {
		binders = append(binders, p.binder())
	}
	p.expect(".")
	return p.finish(start, Expr{Op: op, Binders: binders, Args: []*Expr{p.expression()}})
}

// match = "match" expression "with" ["|"] arm {"|" arm}      arm = form "=>" expression
func (p *parser) match() *Expr {
	start := p.next
	p.next++
	operands := []*Expr{p.expression()}
	p.expect("with")
	wasOperator := p.barIsOperator
	p.barIsOperator = false
	p.accept("|")
	for more := true; more; more = p.accept("|") {
		operands = append(operands, p.expression())
		p.expect("=>")
		operands = append(operands, p.expression())
	}
	p.barIsOperator = wasOperator
	return p.finish(start, Expr{Op: Match, Args: operands})
}
