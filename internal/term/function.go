package term

import "slices"

// A Function is a function of the logic, defined by the user or by the prelude.
//
// It is built in two steps so that it can call itself: NewFunction, and then one of DefineBody and
// DefineMatch. Applications made between the two steps may be used only in that definition, and the
// caller must have checked that the definition terminates. After that it is immutable.
type Function struct {
	name   string
	params []*Term
	result Sort
	id     ID

	body *Term // nil until defined; for a match, the case of [] or leaf

	matched int // the index of the matched parameter, or -1
	fields  []*Term
	step    *Term

	size     int   // the number of terms that one step may visit
	recurses *Term // without a match: the condition under which the body calls the function again
}

// A Lemma states that a formula holds for all values of its parameters.
type Lemma struct {
	Name      string
	Params    []*Term // variables
	Statement *Term
	Induction *Term // the parameter to do induction on, or nil to try each
}

// NewFunction declares a function whose parameters are the given variables.
func NewFunction(name string, params []*Term, result Sort) *Function {
	state := newHasher(0)
	state.text(name)
	state.text(result.kinds)
	state.id(Fingerprint(params...))
	return &Function{name: name, params: params, result: result, id: state.sum(), matched: -1}
}

// DefineBody defines f by a term over its parameters.
func (f *Function) DefineBody(body *Term) {
	f.identify(body)
	body = f.refreshed(body)
	f.recurses = f.recursionGuard(body, map[ID]*Term{})
	f.body = body
}

// DefineMatch defines f by cases on the parameter at index matched. Its value is base for [] or leaf.
// Otherwise it is step, in which the variables in fields stand for h and T in [h] @ T, or for
// L, v and R in node(L, v, R). Both cases may also mention the matched parameter.
func (f *Function) DefineMatch(matched int, base *Term, fields []*Term, step *Term) {
	f.identify(append([]*Term{f.params[matched], base, step}, fields...)...)
	base, step = f.refreshed(base), f.refreshed(step)
	f.matched, f.fields, f.body, f.step = matched, fields, base, step
}

func (f *Function) identify(definition ...*Term) {
	state := newHasher(0)
	state.id(f.id)
	state.id(Fingerprint(definition...))
	f.id = state.sum()
	for _, t := range definition {
		Walk(t, func(sub *Term) bool {
			f.size++
			return sub.variables != 0
		})
	}
}

// refreshed gives the recursive calls in t the fingerprint that f has now.
func (f *Function) refreshed(t *Term) *Term {
	return mapApplications(t, BriefUnfolding(), func(application *Term) *Term {
		if application.Function() == f {
			return f.application(application.args)
		}
		return application
	})
}

// recursionGuard returns a condition, free of f, without which the value of t does not depend on f.
func (f *Function) recursionGuard(t *Term, done map[ID]*Term) *Term {
	switch {
	case !t.HasApplication():
		return False
	case t.Function() == f:
		return True
	case done[t.id] != nil:
		return done[t.id]
	}
	guards := mapParts(t, func(arg *Term) *Term { return f.recursionGuard(arg, done) })
	guard := Or(guards...)
	switch {
	case t.op == OpForall:
		guard = Bool(guard != False)
	case t.op == OpIte && guards[0] == False:
		guard = Ite(t.args[0], guards[1], guards[2])
	case t.op == OpAnd || t.op == OpOr:
		for i, operand := range t.args {
			if guards[i] == False {
				guard = And(guard, Iff(operand, Bool(t.op == OpAnd)))
			}
		}
	}
	done[t.id] = guard
	return guard
}

// Name returns the name of f.
func (f *Function) Name() string { return f.name }

// Params returns the variables that are f's parameters.
func (f *Function) Params() []*Term { return f.params }

// Result returns the sort of f's values.
func (f *Function) Result() Sort { return f.result }

// ID returns a fingerprint of f's name and definition, and of the functions that it calls.
func (f *Function) ID() ID { return f.id }

// Matched returns the index of the parameter that f matches on, if there is one.
func (f *Function) Matched() (int, bool) { return f.matched, f.matched >= 0 }

// Cases returns the terms that define f: none yet, its body, or its base and its step.
func (f *Function) Cases() []*Term {
	return slices.DeleteFunc([]*Term{f.body, f.step}, func(t *Term) bool { return t == nil })
}

// application builds f(args) without unfolding it. It keeps args.
func (f *Function) application(args []*Term) *Term {
	return seal(&Term{op: OpApply, sort: f.result, args: args, detail: &detail{name: f.name, function: f}})
}
