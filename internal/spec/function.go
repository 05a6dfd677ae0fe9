package spec

import (
	"slices"
	"strings"

	"floyd/internal/diag"
	"floyd/internal/syntax/annotation"
	"floyd/internal/term"
	"floyd/internal/termination"
)

// A signature holds the sorts of a function's parameters, then that of its result. What is
// unknown in them may differ from call to call: height suits a tree with any labels.
type signature []*sort

type functionResult struct {
	function *term.Function
	problem  *diag.Finding
}

// recursion is the state of the function whose body is being checked.
type recursion struct {
	definition *definition
	params     []*variable
	result     *sort
	function   *term.Function
	// conditions hold wherever the value of the term being built matters.
	conditions []*term.Term
	// calls are those of the function itself, and written the text of each.
	calls   []termination.Call
	written []*annotation.Expr
}

// checkSignature checks a function for no sorts in particular.
func (d *definition) checkSignature() (sorts signature, problem *diag.Finding) {
	if d.parseProblem() != nil {
		return nil, d.parseProblem()
	}
	problem = attempt(d.source.Site, func() {
		d.refuseMutualRecursion()
		var function *term.Function
		function, sorts = d.define(nil)
		d.instances.get(instanceKey(settledAll(sorts)), func() functionResult { return functionResult{function: function} })
	})
	return sorts, problem
}

func (d *definition) refuseMutualRecursion() {
	c := d.checker()
	for _, other := range d.closure().members[1:] {
		if slices.Contains(other.outline().uses, d) {
			c.failWith(diag.Termination, d.syntax().Site,
				"'%s' and '%s' call each other, but a function may call itself only directly", d.key.name, other.key.name)
		}
	}
}

func settledAll(sorts []*sort) []term.Sort {
	settled := make([]term.Sort, len(sorts))
	for i, each := range sorts {
		settled[i] = each.settled()
	}
	return settled
}

func instanceKey(sorts []term.Sort) string {
	var key strings.Builder
	for _, each := range sorts {
		key.WriteString(each.String())
		key.WriteByte(';')
	}
	return key.String()
}

// instance returns the function for particular sorts that fit its signature.
func (d *definition) instance(sorts []term.Sort) functionResult {
	return d.instances.get(instanceKey(sorts), func() (result functionResult) {
		result.problem = attempt(d.source.Site, func() { result.function, _ = d.define(sorts) })
		return result
	})
}

// define checks and builds a function, for the given sorts if there are any.
func (d *definition) define(given []term.Sort) (*term.Function, signature) {
	written, c := d.syntax(), d.checker()
	r := &recursion{definition: d, params: c.parameters(written.Params), result: c.writtenSort(written.Result)}
	c.recursion = r
	var sorts signature
	for _, param := range r.params {
		sorts = append(sorts, param.sort)
	}
	sorts = append(sorts, r.result)
	for i, each := range given {
		unify(sorts[i], knownSort(each))
	}
	body := c.as(written.Body, r.result)
	params := c.buildParameters(r.params, written.Site)
	r.function = term.NewFunction(written.Name, params, c.settle(r.result, written.Site))

	whole := body()
	if culprit, terminates := termination.Check(params, r.calls); !terminates {
		call := r.written[culprit]
		c.failWith(diag.Termination, call.Site, "cannot tell that '%s' terminates: '%s' must take a part of a matched parameter, "+
			"or lower an integer that a condition such as 'n > 0' bounds from below", written.Name, call.Text())
	}
	matched := c.matchedParameter(written.Body)
	if matched < 0 {
		r.function.DefineBody(whole)
		return r.function, sorts
	}
	subject := r.params[matched]
	filled, fields := constructed(subject.term)
	subject.term = term.Zero(filled.Sort())
	base := body()
	subject.term = filled
	r.function.DefineMatch(matched, base, fields, body())
	return r.function, sorts
}

// matchedParameter chooses the parameter by whose constructor the function unfolds, or returns -1.
// Every recursive call must take it apart, so that unfolding ends.
func (c *checker) matchedParameter(body *annotation.Expr) int {
	r := c.recursion
	for i, param := range r.params {
		isSubject := body.Op == annotation.Match && c.variableOf(body.Args[0]) == param
		isTakenApart := !slices.ContainsFunc(r.calls, func(call termination.Call) bool { return call.Structure[i] != termination.Falls })
		if (param.sort.is(term.KindSeq) || param.sort.is(term.KindTree)) && isTakenApart && (isSubject || len(r.calls) > 0) {
			return i
		}
	}
	return -1
}

// constructed returns [h] @ T or node(L, v, R) in a variable's sort, and the new variables in it.
func constructed(variable *term.Term) (whole *term.Term, fields []*term.Term) {
	s := variable.Sort()
	field := func(name string, s term.Sort) *term.Term { return term.Var(name+"("+variable.Name()+")", 0, s) }
	if s.Kind() == term.KindTree {
		fields = []*term.Term{field("left", s), field("label", s.Elem()), field("right", s)}
		return term.Node(fields[0], fields[1], fields[2]), fields
	}
	fields = []*term.Term{field("head", s.Elem()), field("tail", s)}
	return term.Concat(term.SeqOfItems(s.Elem(), fields[0]), fields[1]), fields
}

func (c *checker) arguments(call *annotation.Expr, sorts []*sort) []builder {
	c.requireCount(call, "argument", len(call.Args), len(sorts))
	args := make([]builder, len(sorts))
	for i, arg := range call.Args {
		args[i] = c.as(arg, sorts[i])
	}
	return args
}

// applyDefined checks a call of another function.
func (c *checker) applyDefined(e *annotation.Expr, callee *definition) value {
	general, problem := callee.signature()
	c.requireSound(e, problem)
	copies := map[*sort]*sort{}
	sorts := make([]*sort, len(general))
	for i, each := range general {
		sorts[i] = each.copied(copies)
	}
	last := len(sorts) - 1
	args := c.arguments(e, sorts[:last])
	return value{sort: sorts[last], build: func() *term.Term {
		for _, each := range sorts {
			c.limitSort(each, e.Site)
		}
		instance := callee.instance(settledAll(sorts))
		c.requireSound(e, instance.problem)
		return c.unfolding().Apply(instance.function, buildAll(args)...)
	}}
}

// callAgain checks a function's call of itself.
func (c *checker) callAgain(e *annotation.Expr) value {
	r := c.recursion
	sorts := make([]*sort, len(r.params))
	for i, param := range r.params {
		sorts[i] = param.sort
	}
	args := c.arguments(e, sorts)
	structure := make([]termination.Change, len(args))
	for i, arg := range e.Args {
		if v := c.variableOf(arg); v == r.params[i] {
			structure[i] = termination.Stays
		} else if v != nil && v.partOf == r.params[i] {
			structure[i] = termination.Falls
		}
	}
	return value{sort: r.result, build: func() *term.Term {
		terms := buildAll(args)
		r.calls = append(r.calls, termination.Call{Args: terms, Structure: structure, Condition: term.And(r.conditions...)})
		r.written = append(r.written, e)
		return term.Apply(r.function, terms...)
	}}
}

// given builds a term whose value matters only where a condition holds.
func (c *checker) given(condition *term.Term, build builder) *term.Term {
	r := c.recursion
	if r == nil {
		return build()
	}
	r.conditions = append(r.conditions, condition)
	built := build()
	r.conditions = r.conditions[:len(r.conditions)-1]
	return built
}
