package spec

import (
	"slices"
	"strconv"

	"floyd/internal/logic/native"
	"floyd/internal/logic/sorts"
	"floyd/internal/syntax/annotation"
	"floyd/internal/term"
)

// A form takes a subject apart. It gives the variables of its arm their values,
// and returns the condition under which the arm applies.
type form func(subject *term.Term) *term.Term

// An arm is one alternative of a match.
type arm struct {
	form form
	body builder
}

// match checks "match e with | form => e | ...". The first arm that fits is taken.
func (c *checker) match(e *annotation.Expr) value {
	defer c.guard()()
	subject, result := c.expression(e.Args[0]), sorts.Unknown()
	var arms []arm
	for written := range slices.Chunk(e.Args[1:], 2) {
		forms := formChecker{checker: c, outer: len(c.binders), whole: c.wholeOf(e.Args[0])}
		checked := forms.form(written[0], subject.sort, false)
		arms = append(arms, arm{checked, c.as(written[1], result)})
		c.binders = c.binders[:forms.outer]
	}
	return value{sort: result, build: func() *term.Term {
		matched := subject.build()
		c.requireCovered(e, arms, matched.Sort())
		return c.choose(e, arms, matched, c.settle(result, e.Site))
	}}
}

// choose builds the arms in turn, each under the condition that no earlier one fits.
func (c *checker) choose(e *annotation.Expr, arms []arm, subject *term.Term, result term.Sort) *term.Term {
	var conditions, bodies []*term.Term
	taken := term.False
	for _, each := range arms {
		if fits := each.form(subject); !fits.IsFalse() && !taken.IsTrue() {
			conditions, bodies = append(conditions, fits), append(bodies, c.given(term.And(term.Not(taken), fits), each.body))
			taken = term.Or(taken, fits)
		}
	}
	var chosen *term.Term
	if last := len(bodies) - 1; taken.IsTrue() {
		chosen, bodies = bodies[last], bodies[:last]
	} else {
		chosen = c.unmatched(e, subject, result)
	}
	for i, body := range slices.Backward(bodies) {
		chosen = term.Ite(conditions[i], body, chosen)
	}
	return chosen
}

// unmatched returns the value of a match that no arm fits. It may differ with the match's text, with
// the function that holds it, and with the subject, the parameters and the quantifiers' variables.
func (c *checker) unmatched(e *annotation.Expr, subject *term.Term, result term.Sort) *term.Term {
	name, operands := e.Text(), append([]*term.Term{subject}, c.quantified...)
	if r := c.recursion; r != nil {
		name = r.definition.Name + ": " + name
		for _, param := range r.params {
			operands = append(operands, param.term)
		}
	}
	return term.Unspecified(name, result, operands...)
}

// requireCovered tries the arms on the smallest subjects. A larger one that none fits has no specified value.
func (c *checker) requireCovered(e *annotation.Expr, arms []arm, s term.Sort) {
	sample := term.Zero(s)
	for size := 0; size <= maxSampleSize && (s.Kind() == term.KindSeq || s.Kind() == term.KindTree); size++ {
		if !slices.ContainsFunc(arms, func(each arm) bool { return !each.form(sample).IsFalse() }) {
			c.fail(e.Site, "no arm of this match fits %s", sample)
		}
		item := term.Var("x"+strconv.Itoa(size+1), 0, s.Elem())
		if s.Kind() == term.KindTree {
			sample = term.Node(sample, item, term.Zero(s))
		} else {
			sample = term.Concat(sample, term.SeqOfItems(s.Elem(), item))
		}
	}
}

// wholeOf returns the function's parameter that an expression is, or is a part of, or nil.
func (c *checker) wholeOf(e *annotation.Expr) *variable {
	v := c.variableOf(e)
	switch {
	case v == nil || c.recursion == nil:
		return nil
	case slices.Contains(c.recursion.params, v):
		return v
	default:
		return v.partOf
	}
}

// A formChecker checks the form of one arm.
type formChecker struct {
	*checker
	// outer counts the binders outside the arm.
	outer int
	whole *variable
}

// form checks a form that is matched with a sort. IsPart says whether it is inside a constructor.
func (f formChecker) form(e *annotation.Expr, s *sorts.Sort, isPart bool) form {
	switch {
	case e.Op == annotation.Wildcard:
		return func(*term.Term) *term.Term { return term.True }
	case e.Op == annotation.Name && native.Constant(e.Name) != nil:
		return f.equalTo(e, s, f.applyNative(e, native.Constant(e.Name)))
	case e.Op == annotation.Number, e.Op == annotation.Truth, e.Op == annotation.Sequence && len(e.Args) == 0:
		return f.equalTo(e, s, f.expression(e))
	case e.Op == annotation.Name && f.isEnumConstant(e):
		return f.equalTo(e, s, f.expression(e))
	case e.Op == annotation.Name:
		binder := f.bind(f.outer, e.Name, e.Site, s)
		if isPart {
			binder.partOf = f.whole
		}
		return func(subject *term.Term) *term.Term {
			binder.term = subject
			return term.True
		}
	case e.Op == annotation.Sequence:
		return f.items(e, s, e.Args, nil)
	case e.Op == annotation.Concat && e.Args[0].Op == annotation.Sequence && len(e.Args[0].Args) > 0:
		return f.items(e, s, e.Args[0].Args, e.Args[1])
	case e.Op == annotation.Call && e.Name == "node" && len(e.Args) == 3:
		return f.node(e, s)
	case e.Op == annotation.Call && e.Name == "pair" && len(e.Args) == 2:
		parts := []*sorts.Sort{sorts.Unknown(), sorts.Unknown()}
		f.require(e, sorts.Of(term.KindPair, parts...), s)
		first, second := f.form(e.Args[0], parts[0], true), f.form(e.Args[1], parts[1], true)
		return func(subject *term.Term) *term.Term {
			return term.And(first(term.First(subject)), second(term.Second(subject)))
		}
	}
	f.fail(e.Site, "'%s' is not a form to match with; the forms are [], [a, b], [h] @ T, leaf, node(L, v, R), pair(a, b), a name and _", e.Text())
	return nil
}

// isEnumConstant tells the names that a form compares with from those that it binds.
func (f formChecker) isEnumConstant(name *annotation.Expr) bool {
	symbol, inC := f.names.Lookup(name.Name)
	return inC && symbol.Kind == ConstantSymbol && !slices.ContainsFunc(f.binders, func(binder *variable) bool { return binder.name == name.Name })
}

func (f formChecker) equalTo(e *annotation.Expr, s *sorts.Sort, checked value) form {
	f.require(e, checked.sort, s)
	return func(subject *term.Term) *term.Term { return term.Eq(subject, checked.build()) }
}

// items checks [a, b], or [a, b] @ rest.
func (f formChecker) items(e *annotation.Expr, s *sorts.Sort, written []*annotation.Expr, writtenRest *annotation.Expr) form {
	element := sorts.Unknown()
	f.require(e, sorts.Of(term.KindSeq, element), s)
	if len(written) > maxItemsInForm {
		f.fail(e.Site, "a form can list at most %d items", maxItemsInForm)
	}
	items := make([]form, len(written))
	for i, item := range written {
		items[i] = f.form(item, element, true)
	}
	rest := form(isEmpty)
	if writtenRest != nil {
		rest = f.form(writtenRest, s, true)
	}
	return func(subject *term.Term) *term.Term {
		fits := term.True
		for _, item := range items {
			first, others := splitFirst(subject)
			fits, subject = term.And(fits, term.Not(isEmpty(subject)), item(first)), others
		}
		return term.And(fits, rest(subject))
	}
}

func isEmpty(structure *term.Term) *term.Term { return term.Eq(structure, term.Zero(structure.Sort())) }

func splitFirst(sequence *term.Term) (first, others *term.Term) {
	if parts := term.Parts(sequence); len(parts) > 0 && parts[0].Op() == term.OpUnit {
		return parts[0].Args()[0], term.Concat(append([]*term.Term{term.Zero(sequence.Sort())}, parts[1:]...)...)
	}
	return term.Nth(sequence, term.Int(0)), term.Suffix(sequence, term.Int(1))
}

func (f formChecker) node(e *annotation.Expr, s *sorts.Sort) form {
	element := sorts.Unknown()
	f.require(e, sorts.Of(term.KindTree, element), s)
	left, label, right := f.form(e.Args[0], s, true), f.form(e.Args[1], element, true), f.form(e.Args[2], s, true)
	return func(subject *term.Term) *term.Term {
		return term.And(term.Not(isEmpty(subject)), left(term.Left(subject)), label(term.Label(subject)), right(term.Right(subject)))
	}
}
