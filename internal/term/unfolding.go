package term

import "slices"

// Apply returns f(args), unfolded as far as the arguments show which case applies.
func Apply(f *Function, args ...*Term) *Term { return new(Unfolding).apply(f, slices.Clone(args)) }

// Unfold returns the body of a function that has no match, at the arguments of the application.
func Unfold(application *Term) *Term {
	f := application.Function()
	return replace(f.body, f.params, application.args, nil)
}

// Resume unfolds the applications in t that were left as they are for lack of fuel.
func Resume(t *Term) *Term {
	var calls Unfolding
	return mapApplications(t, &calls, func(application *Term) *Term { return calls.apply(application.Function(), application.args) })
}

// mapApplications replaces each application in t by its image, innermost first.
func mapApplications(t *Term, calls *Unfolding, image func(application *Term) *Term) *Term {
	if !t.HasApplication() {
		return t
	}
	done := map[ID]*Term{}
	var visit func(*Term) *Term
	visit = func(t *Term) *Term {
		if !t.HasApplication() {
			return t
		}
		if done[t.id] == nil {
			result := calls.mapArgs(t, visit)
			if result.op == OpApply {
				result = image(result)
			}
			done[t.id] = result
		}
		return done[t.id]
	}
	return visit(t)
}

// An Unfolding is the fuel that some applications share, with all the calls that they lead to.
// When it runs out they stay folded. The zero value has the fuel of one call of [Apply].
type Unfolding struct {
	spent   int
	depth   int // of the bodies that are open
	results map[ID]*Term
	halted  *Function // a function whose calls are about to be discarded
}

// BriefUnfolding returns an unfolding for work that nothing can interrupt. [Resume] does the rest.
func BriefUnfolding() *Unfolding { return &Unfolding{spent: unfoldingFuel - briefFuel} }

// Apply is [Apply] with the fuel of u. If that runs out, the application stays as it is written.
func (u *Unfolding) Apply(f *Function, args ...*Term) *Term {
	args = slices.Clone(args)
	if result := u.apply(f, args); !u.isDry() {
		return result
	}
	return f.application(args)
}

func (u *Unfolding) isDry() bool { return u.spent > unfoldingFuel }

// pay charges for a term that was built from some operands.
func (u *Unfolding) pay(built *Term, operands []*Term) {
	if u.depth > 0 && !built.sort.IsScalar() && len(built.args) > maxUnfoldedParts {
		panic(TooLarge{})
	}
	u.spent += nodeCost + len(built.args) + widestNumber(built)/bitsPerUnit
	for _, operand := range operands {
		if built.sort != operand.sort && built.op != OpApply {
			u.spent += len(operand.args) * nodeCost // a sum or a comparison builds a term for each part
		}
		u.spent += widestNumber(operand) / bitsPerUnit
	}
}

func (u *Unfolding) apply(f *Function, args []*Term) *Term {
	application := f.application(args)
	if f.body == nil || f == u.halted || u.isDry() {
		return application
	}
	if known := u.results[application.id]; known != nil {
		return known
	}
	// A body is finished even after the fuel has run out, so that much is set aside while it is open.
	if u.spent += f.size * nodeCost; u.isDry() {
		return application
	}
	u.depth++
	var result *Term
	if f.matched >= 0 {
		result = u.match(f, args)
	} else {
		result = u.enter(f, args)
	}
	if u.depth--; !u.isDry() {
		u.spent -= f.size * nodeCost
	}
	// The calls that ran out of fuel pile up in the results of those around them.
	if result == nil || u.spent > 2*unfoldingFuel {
		return application
	}
	if u.results == nil {
		u.results = map[ID]*Term{}
	}
	u.results[application.id] = result
	return result
}

// match unfolds f if the constructor of the matched argument is known, and returns nil otherwise.
func (u *Unfolding) match(f *Function, args []*Term) *Term {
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
func (u *Unfolding) enter(f *Function, args []*Term) *Term {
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
