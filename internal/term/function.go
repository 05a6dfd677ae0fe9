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
}

// refreshed gives the recursive calls in t the fingerprint that f has now.
func (f *Function) refreshed(t *Term) *Term {
	done := map[ID]*Term{}
	var refresh func(*Term) *Term
	refresh = func(t *Term) *Term {
		if !t.HasApplication() {
			return t
		}
		if done[t.id] == nil {
			result := MapArgs(t, refresh)
			if result.Function() == f {
				result = f.application(result.args)
			}
			done[t.id] = result
		}
		return done[t.id]
	}
	return refresh(t)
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

// Apply returns f(args), unfolded as far as the arguments show which case applies.
func Apply(f *Function, args ...*Term) *Term { return new(unfolding).apply(f, slices.Clone(args)) }

// Unfold returns the body of a function that has no match, at the arguments of the application.
func Unfold(application *Term) *Term {
	f := application.Function()
	return replace(f.body, f.params, application.args, nil)
}

// The fuel of one unfolding. A step costs stepCost, and one more for each part of a matched sequence.
const (
	unfoldingFuel = 1 << 20
	stepCost      = 128
)

// An unfolding is the state shared by the nested calls that one application leads to.
type unfolding struct {
	spent   int
	results map[ID]*Term
	halted  *Function // a function whose calls are about to be discarded
}

func (u *unfolding) apply(f *Function, args []*Term) *Term {
	application := f.application(args)
	if f.body == nil || f == u.halted || u.spent > unfoldingFuel {
		return application
	}
	if known := u.results[application.id]; known != nil {
		return known
	}
	var result *Term
	if f.matched >= 0 {
		result = u.match(f, args)
	} else {
		result = u.enter(f, args)
	}
	if result == nil {
		return application
	}
	// The calls that ran out of fuel pile up in the results of those around them.
	if u.spent > unfoldingFuel {
		if u.spent += len(result.args); u.spent > 2*unfoldingFuel {
			return application
		}
	}
	if u.results == nil {
		u.results = map[ID]*Term{}
	}
	u.results[application.id] = result
	return result
}

// match unfolds f if the constructor of the matched argument is known, and returns nil otherwise.
func (u *unfolding) match(f *Function, args []*Term) *Term {
	var fields []*Term
	switch subject := args[f.matched]; {
	case subject.op == OpLeaf || isEmpty(subject):
		u.spent += stepCost
		return replace(f.body, f.params, args, u)
	case subject.op == OpNode:
		fields = subject.args
	case Parts(subject)[0].op == OpUnit:
		parts := Parts(subject)
		fields = []*Term{parts[0].args[0], joined(subject.sort, parts[1:])}
		u.spent += len(parts)
	default:
		return nil
	}
	u.spent += stepCost
	return replace(f.step, slices.Concat(f.fields, f.params), slices.Concat(fields, args), u)
}

// enter unfolds f if it is known whether the body recurses, and returns nil otherwise.
func (u *unfolding) enter(f *Function, args []*Term) *Term {
	recurses := replace(f.recurses, f.params, args, u)
	if recurses.op != OpBool {
		return nil
	}
	u.spent += stepCost
	if recurses == False {
		defer func(previous *Function) { u.halted = previous }(u.halted)
		u.halted = f
	}
	return replace(f.body, f.params, args, u)
}
