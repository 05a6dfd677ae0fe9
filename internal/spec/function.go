package spec

import (
	"slices"
	"strings"

	"floyd/internal/ctype"
	"floyd/internal/diag"
	"floyd/internal/logic/sorts"
	"floyd/internal/syntax/annotation"
	"floyd/internal/term"
	"floyd/internal/termination"
)

// A signature holds the sorts of a function's parameters, then that of its result. What is
// unknown in them may differ from call to call: height suits a tree with any labels.
type signature []*sorts.Sort

type functionResult struct {
	function *term.Function
	problem  *diag.Finding
}

// recursion is the state of the function whose body is being checked.
type recursion struct {
	definition *definition
	params     []*variable
	result     *sorts.Sort
	function   *term.Function
	// conditions hold wherever the value of the term being built matters.
	conditions []*term.Term
	// calls are those of the function itself, and written the text of each.
	calls   []termination.Call
	written []*annotation.Expr
}

// checkSignature checks a function for no sorts in particular.
func (d *definition) checkSignature() (general signature, problem *diag.Finding) {
	if d.SyntaxError() != nil {
		return nil, d.SyntaxError()
	}
	problem = attempt(d.Site, func() {
		d.refuseMutualRecursion()
		var function *term.Function
		function, general = d.define(nil)
		d.instances.get(instanceKey(general), func() functionResult { return functionResult{function: function} })
	})
	return general, problem
}

func (d *definition) refuseMutualRecursion() {
	c := d.checker()
	for _, other := range d.Closure()[1:] {
		if other.Uses(d.Definition) {
			c.failWith(diag.Termination, d.Syntax().Site,
				"'%s' and '%s' call each other, but a function may call itself only directly", d.Name, other.Name)
		}
	}
}

func instanceKey(own signature) string {
	var key strings.Builder
	for _, each := range own {
		key.WriteString(each.Closed().Described())
		key.WriteByte(';')
	}
	return key.String()
}

// instance returns the function for particular sorts that fit its signature.
func (d *definition) instance(own signature) functionResult {
	return d.instances.get(instanceKey(own), func() (result functionResult) {
		result.problem = attempt(d.Site, func() { result.function, _ = d.define(own) })
		return result
	})
}

// define checks and builds a function, for the given sorts if there are any.
func (d *definition) define(given signature) (*term.Function, signature) {
	written, c := d.Syntax(), d.checker()
	r := &recursion{definition: d, params: c.parameters(written.Params), result: c.writtenSort(written.Result)}
	c.recursion = r
	var inferred signature
	for _, param := range r.params {
		inferred = append(inferred, param.sort)
	}
	inferred = append(inferred, r.result)
	for i, each := range given {
		sorts.Unify(inferred[i], each.Closed())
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
		return r.function, inferred
	}
	subject := r.params[matched]
	filled, fields := constructed(subject.term)
	subject.term = term.Zero(filled.Sort())
	base := body()
	subject.term = filled
	r.function.DefineMatch(matched, base, fields, body())
	return r.function, inferred
}

// matchedParameter chooses the parameter by whose constructor the function unfolds, or returns -1.
// Every recursive call must take it apart, so that unfolding ends.
func (c *checker) matchedParameter(body *annotation.Expr) int {
	r := c.recursion
	for i, param := range r.params {
		isSubject := body.Op == annotation.Match && c.variableOf(body.Args[0]) == param
		isTakenApart := !slices.ContainsFunc(r.calls, func(call termination.Call) bool { return call.Structure[i] != termination.Falls })
		if (param.sort.Is(term.KindSeq) || param.sort.Is(term.KindTree)) && isTakenApart && (isSubject || len(r.calls) > 0) {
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

// arguments converts a number for a parameter that is floating in every call, as C does.
func (c *checker) arguments(call *annotation.Expr, wanted []*sorts.Sort) []builder {
	c.requireCount(call, "argument", len(call.Args), len(wanted))
	args, formats := make([]builder, len(wanted)), make([]ctype.Scalar, len(wanted))
	for i, each := range wanted {
		formats[i] = each.Format()
	}
	for i, arg := range call.Args {
		if formats[i] == ctype.NoScalar {
			args[i] = c.as(arg, wanted[i])
		} else {
			args[i] = c.scalarValue(arg, formats[i]).build
		}
	}
	return args
}

// applyDefined checks a call of another function.
func (c *checker) applyDefined(e *annotation.Expr, callee *definition) value {
	general, problem := callee.signature()
	c.requireSound(e, problem)
	own := sorts.Instantiate(general)
	last := len(own) - 1
	args := c.arguments(e, own[:last])
	return value{sort: own[last], build: func() *term.Term {
		for _, each := range own {
			c.limitSort(each, e.Site)
		}
		instance := callee.instance(own)
		c.requireSound(e, instance.problem)
		return c.unfolding().Apply(instance.function, buildAll(args)...)
	}}
}

// callAgain checks a function's call of itself.
func (c *checker) callAgain(e *annotation.Expr) value {
	r := c.recursion
	wanted := make([]*sorts.Sort, len(r.params))
	for i, param := range r.params {
		wanted[i] = param.sort
	}
	args := c.arguments(e, wanted)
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
