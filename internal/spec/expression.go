package spec

import (
	"cmp"
	"slices"

	"floyd/internal/ctype"
	"floyd/internal/logic/sorts"
	"floyd/internal/spec/operator"
	"floyd/internal/syntax/annotation"
	"floyd/internal/term"
)

// expression checks a term or a formula.
func (c *checker) expression(e *annotation.Expr) value {
	switch e.Op {
	case annotation.Number:
		return c.constantNumber(e)
	case annotation.Fraction:
		return c.fraction(e)
	case annotation.Truth:
		return formula(constant(term.Bool(e.Name == "true")))
	case annotation.Name, annotation.Existential, annotation.Fixed, annotation.Wildcard:
		return c.name(e)
	case annotation.Call:
		return c.call(e)
	case annotation.Old:
		return c.onEntry(e)
	case annotation.Nothing, annotation.Sequence:
		return c.literal(e, term.KindSeq, term.SeqOfItems)
	case annotation.Multiset:
		return c.literal(e, term.KindMSet, term.MSetOfItems)
	case annotation.Concat:
		return c.join(e, term.KindSeq, term.Concat)
	case annotation.Union:
		return c.join(e, term.KindMSet, term.Union)
	case annotation.Index:
		return c.index(e)
	case annotation.Slice:
		return c.slice(e)
	case annotation.Member, annotation.Arrow, annotation.Dereference:
		return c.load(e, c.place(e))
	case annotation.AddressOf:
		return c.addressOf(e.Args[0])
	case annotation.Cast:
		return c.cast(e)
	case annotation.SizeOf:
		return c.sizeOf(e)
	case annotation.Negate:
		return c.negative(e)
	case annotation.Arithmetic:
		return c.arithmetic(e)
	case annotation.Not:
		return c.negation(e)
	case annotation.Equal, annotation.NotEqual:
		return c.equation(e)
	case annotation.Order:
		return c.order(e)
	case annotation.And, annotation.Or, annotation.Implies, annotation.Iff:
		return c.connective(e)
	case annotation.Conditional:
		return c.conditional(e)
	case annotation.Forall:
		return c.quantifier(e, term.Forall)
	case annotation.Exists:
		return c.quantifier(e, term.Exists)
	case annotation.Match:
		return c.match(e)
	case annotation.Rewrite:
		c.fail(e.Site, "'=>' may stand only in the heap, in and out cells of a rule, and not inside another '=>'")
	case annotation.Separate:
		c.fail(e.Site, "expected one term, found several; a sequence is written [a, b]")
	default:
		c.failHeapAtom(e)
	}
	return value{}
}

func (c *checker) failHeapAtom(e *annotation.Expr) {
	c.fail(e.Site, "'%s' is a heap atom, which belongs directly in a heap cell", e.Text())
}

// as checks an expression that must have a sort.
func (c *checker) as(e *annotation.Expr, wanted *sorts.Sort) builder {
	checked := c.expression(e)
	if wanted.Is(term.KindBool) {
		c.refuseLooseChoice(e, checked)
		checked = asCondition(checked)
	}
	c.require(e, checked.sort, wanted)
	return checked.build
}

// asCondition lets a value of the program stand for its not being 0, as in C.
func asCondition(checked value) value {
	if checked.ctype == nil || checked.isFloating() {
		return checked
	}
	return formula(isNonZero(checked.build))
}

func isNonZero(build builder) builder {
	return func() *term.Term { return term.Ne(build(), term.Int(0)) }
}

// asInC gives a formula the value that it has in C, 1 or 0.
func asInC(checked value) value {
	if !checked.sort.Is(term.KindBool) {
		return checked
	}
	return value{sort: sorts.Int, width: 2, build: func() *term.Term { return term.Ite(checked.build(), term.Int(1), term.Int(0)) }}
}

func (c *checker) literal(e *annotation.Expr, kind term.Kind, of func(term.Sort, ...*term.Term) *term.Term) value {
	element := sorts.Unknown()
	items := make([]builder, len(e.Args))
	for i, item := range e.Args {
		items[i] = c.as(item, element)
	}
	return value{sort: sorts.Of(kind, element), build: func() *term.Term {
		return of(c.settle(element, e.Site), buildAll(items)...)
	}}
}

func (c *checker) join(e *annotation.Expr, kind term.Kind, joined func(...*term.Term) *term.Term) value {
	result := sorts.Of(kind, sorts.Unknown())
	left, right := c.as(e.Args[0], result), c.as(e.Args[1], result)
	return value{sort: result, build: func() *term.Term { return joined(left(), right()) }}
}

// index checks A[i] for a sequence, and a[i] for a pointer.
func (c *checker) index(e *annotation.Expr) value {
	if c.isAggregate(e.Args[0]) {
		return c.load(e, c.place(e))
	}
	base := c.expression(e.Args[0])
	if isPointer(base.ctype) {
		return c.load(e, c.element(e, base))
	}
	element := sorts.Unknown()
	c.require(e.Args[0], base.sort, sorts.Of(term.KindSeq, element))
	position := c.as(e.Args[1], sorts.Int)
	return value{sort: element, width: base.width, build: func() *term.Term { return term.Nth(base.build(), position()) }}
}

func (c *checker) slice(e *annotation.Expr) value {
	result := sorts.Of(term.KindSeq, sorts.Unknown())
	base, from := c.as(e.Args[0], result), c.as(e.Args[1], sorts.Int)
	if len(e.Args) == 2 {
		return value{sort: result, build: func() *term.Term { return term.Suffix(base(), from()) }}
	}
	to := c.as(e.Args[2], sorts.Int)
	return value{sort: result, build: func() *term.Term { return term.Slice(base(), from(), to()) }}
}

// negation checks ~F, and C's !(e), which also takes an integer.
func (c *checker) negation(e *annotation.Expr) value {
	defer c.guard()()
	written := c.expression(e.Args[0])
	c.refuseComparedComplement(e, written)
	operand := asCondition(written)
	if operand.sort.Is(term.KindInt) && e.Name == "!" {
		operand = formula(isNonZero(operand.build))
	}
	c.require(e.Args[0], operand.sort, sorts.Bool)
	negated := formula(func() *term.Term { return term.Not(operand.build()) })
	if e.Name == "~" && hasBits(written.ctype) {
		negated.complement = e
	}
	return negated
}

func (c *checker) equation(e *annotation.Expr) value {
	left, right := c.expression(e.Args[0]), c.expression(e.Args[1])
	if left.isFloating() || right.isFloating() {
		return c.floatingComparison(e, left, right)
	}
	if left.sort.Is(term.KindInt) || right.sort.Is(term.KindInt) || left.complement != nil && right.complement != nil {
		c.refuseComplement(left, right)
		left, right = asInC(left), asInC(right)
	}
	c.require(e.Args[1], right.sort, left.sort)
	compared := formula(func() *term.Term {
		switch {
		case left.isFloating(): // Something later has shown it.
			return operator.CompareFloating(e.Name, left.sort.Format(), left.build(), right.build())
		case e.Op == annotation.NotEqual:
			return term.Not(equalValues(left, right))
		default:
			return equalValues(left, right)
		}
	})
	compared.comparesBits = (e.Name == "==" || e.Name == "!=") && hasBits(left.ctype)
	return compared
}

func (c *checker) order(e *annotation.Expr) value {
	left, right, isFloating := c.operands(e)
	if isFloating {
		return c.floatingComparison(e, left, right)
	}
	c.noteOneArray(e, left, right)
	compare := term.Ge
	switch e.Name {
	case "<":
		compare = term.Lt
	case "<=":
		compare = term.Le
	case ">":
		compare = term.Gt
	}
	return formula(func() *term.Term { return compare(left.build(), right.build()) })
}

func (c *checker) connective(e *annotation.Expr) value {
	defer c.guard()()
	left, right := c.as(e.Args[0], sorts.Bool), c.as(e.Args[1], sorts.Bool)
	return formula(func() *term.Term {
		first := left()
		switch e.Op {
		case annotation.And:
			return term.And(first, c.given(first, right))
		case annotation.Or:
			return term.Or(first, c.given(term.Not(first), right))
		case annotation.Implies:
			return term.Implies(first, c.given(first, right))
		default:
			return term.Iff(first, right())
		}
	})
}

func (c *checker) conditional(e *annotation.Expr) value {
	defer c.guard()()
	condition, chosen := c.as(e.Args[0], sorts.Bool), c.expression(e.Args[1])
	other := c.expression(e.Args[2])
	if chosen.sort.Is(term.KindBool) || other.sort.Is(term.KindBool) {
		chosen, other = asCondition(chosen), asCondition(other)
	}
	if format := max(chosen.sort.Format(), other.sort.Format()); format != ctype.NoScalar {
		chosen = floatingValue(format, c.asFloating(e.Args[1], chosen, format))
		other = floatingValue(format, c.asFloating(e.Args[2], other, format))
	}
	c.require(e.Args[2], other.sort, chosen.sort)
	result := value{sort: chosen.sort, ctype: chosen.ctype, width: operator.WidthAfter("?", chosen.width, other.width), build: func() *term.Term {
		holds := condition()
		return term.Ite(holds, c.given(holds, chosen.build), c.given(term.Not(holds), other.build))
	}}
	result.complement = cmp.Or(chosen.complement, other.complement)
	if isPointer(other.ctype) {
		result.ctype = other.ctype
	}
	return result
}

func (c *checker) quantifier(e *annotation.Expr, quantify func([]*term.Term, *term.Term) *term.Term) value {
	defer c.guard()()
	outer := len(c.binders)
	for _, binder := range e.Binders {
		c.bind(outer, binder.Name, binder.Site, c.writtenSort(binder.Sort))
	}
	binders := slices.Clone(c.binders[outer:])
	body := c.as(e.Args[0], sorts.Bool)
	c.binders = c.binders[:outer]
	return formula(func() *term.Term {
		depth := len(c.quantified)
		for _, binder := range binders {
			// The serial keeps it apart from every variable that is free in the body.
			binder.term = term.Var(binder.name, len(c.quantified)+1, c.settle(binder.sort, e.Site))
			c.quantified = append(c.quantified, binder.term)
		}
		variables := slices.Clone(c.quantified[depth:])
		claim := body()
		if domain := areNumbers(binders...); e.Op == annotation.Forall {
			claim = term.Implies(domain, claim)
		} else {
			claim = term.And(domain, claim)
		}
		quantified := quantify(variables, claim)
		c.quantified = c.quantified[:depth]
		return quantified
	})
}

// onEntry checks old(e).
func (c *checker) onEntry(e *annotation.Expr) value {
	if c.scope == nil {
		c.fail(e.Site, "old(...) has no meaning in a definition")
	}
	old, state := c.old, c.state
	if c.old = e; c.entry != nil {
		c.state = c.entry
	}
	checked := c.expression(e.Args[0])
	c.old, c.state = old, state
	return checked
}
