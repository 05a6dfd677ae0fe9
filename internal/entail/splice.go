package entail

import (
	"slices"

	"floyd/internal/logic"
	"floyd/internal/memory"
	"floyd/internal/term"
)

// A splice is the rule by which a segment, and an instance that starts where it ends, make one instance:
//
//	front(start → end)(A), whole(end)(B) ∧ condition  ⇒  whole(start)(A ⊕ B)
//
// Its terms are over the front's variables.
type splice struct {
	front, whole *logic.Pattern
	params       []transfer
	// growth is what the front adds to each of the whole's contents.
	growth []*term.Term
	// isEvident is set when the two are chains with one step. Otherwise the rule needs a proof.
	isEvident bool
	proof     lazyProof
}

// A transfer says what a front does to one of the whole's arguments: it takes it from start to end,
// or else adds shift, or else leaves it.
type transfer struct{ start, end, shift *term.Term }

// spliceOf returns the rule that may join two patterns, or nil.
func (t *theory) spliceOf(front, whole *logic.Pattern) *splice {
	pair := [2]*logic.Pattern{front, whole}
	made, known := t.splices[pair]
	if known {
		return made
	}
	if made = evidentSplice(front, whole, t.shapeOf(front).chain, t.shapeOf(whole).chain); made == nil {
		made = t.guessSplice(front, whole)
	}
	if t.splices == nil {
		t.splices = map[[2]*logic.Pattern]*splice{}
	}
	t.splices[pair] = made
	return made
}

func evidentSplice(front, whole *logic.Pattern, from, to *chain) *splice {
	if from == nil || to == nil || from.step != to.step {
		return nil
	}
	made := &splice{front: front, whole: whole, params: make([]transfer, len(whole.Params)), growth: front.Contents, isEvident: true}
	for i, param := range to.moving {
		made.params[param] = transfer{start: front.Params[from.moving[i]], end: from.ends[i]}
	}
	return made
}

// guessSplice pairs off the parameters and contents of two patterns in order.
func (t *theory) guessSplice(front, whole *logic.Pattern) *splice {
	from, to := t.shapeOf(front), t.shapeOf(whole)
	if from.recursion == nil || to.recursion == nil {
		return nil
	}
	made := &splice{front: front, whole: whole, params: make([]transfer, len(whole.Params))}
	length := from.recursion.length(front)
	moving, read := from.movingAndRead(front)
	wantedMoving, wantedRead := to.movingAndRead(whole)
	if len(wantedMoving) > len(moving) || len(wantedRead) > len(read) {
		return nil
	}
	for i, param := range wantedMoving {
		start, each := front.Params[moving[i]], from.recursion.params[moving[i]]
		switch {
		case each.end != nil && len(from.roots) == 0: // It grows at its far end.
			made.params[param] = transfer{start: each.end, end: start}
		case each.end != nil:
			made.params[param] = transfer{start: start, end: each.end}
		case each.delta != 0 && length != nil:
			made.params[param] = transfer{start: start, end: term.Add(start, term.Mul(term.Int(each.delta), length))}
		default:
			return nil
		}
	}
	for i, param := range wantedRead {
		made.params[param] = transfer{start: front.Params[read[i]], end: front.Params[read[i]]}
	}
	for param, each := range to.recursion.params {
		if each.counts() && length == nil {
			return nil
		} else if each.counts() {
			made.params[param].shift = term.Mul(term.Int(each.delta), length)
		}
		if start := made.params[param].start; start != nil && start.Sort() != whole.Params[param].Sort() {
			return nil
		}
	}
	if made.growth = pairedContents(front.Contents, whole.Contents); len(made.growth) < len(whole.Contents) {
		return nil
	}
	return made
}

// movingAndRead lists the parameters that move without counting, roots first, and the fixed ones that steps read.
func (known *shape) movingAndRead(pattern *logic.Pattern) (moving, read []int) {
	isEnd := func(param *term.Term) bool {
		return slices.ContainsFunc(known.recursion.params, func(each motion) bool { return term.Same(each.end, param) })
	}
	for i, each := range known.recursion.params {
		switch {
		case each.counts():
		case each.moves && slices.Contains(known.roots, i):
			moving = slices.Insert(moving, 0, i)
		case each.moves:
			moving = append(moving, i)
		case each.isRead && !isEnd(pattern.Params[i]):
			read = append(read, i)
		}
	}
	return moving, read
}

// pairedContents finds, for as many of the wanted contents as it can, a given one to add to it.
func pairedContents(given, wanted []*term.Term) (growth []*term.Term) {
	for i, content := range wanted {
		if len(given) == 0 || combine(content, content) == nil {
			break
		}
		added := converted(given[min(i, len(given)-1)], content.Sort())
		if added == nil {
			break
		}
		growth = append(growth, added)
	}
	return growth
}

// restOf returns the whole's arguments after a front, given those before it.
func (sp *splice) restOf(front *logic.Bindings, args []*term.Term) []*term.Term {
	rest := slices.Clone(args)
	for i, each := range sp.params {
		if each.end != nil {
			rest[i] = front.Apply(each.end)
		} else if each.shift != nil {
			rest[i] = term.Add(args[i], front.Apply(each.shift))
		}
	}
	return rest
}

// joined returns the whole's arguments and contents, given those of the rest, and the rule's condition.
func (sp *splice) joined(t *theory, front *logic.Bindings, rest []*term.Term) (whole []*term.Term, condition *term.Term) {
	whole = slices.Clone(rest)
	for i, each := range sp.params {
		if each.start != nil {
			whole[i] = front.Apply(each.start)
		} else if each.shift != nil {
			whole[i] = term.Sub(rest[i], front.Apply(each.shift))
		}
	}
	for i, added := range sp.growth {
		whole[len(sp.params)+i] = combine(front.Apply(added), rest[len(sp.params)+i])
	}
	if sp.isEvident {
		return whole, term.True
	}
	known := t.shapeOf(sp.whole)
	return whole, term.And(sp.whole.Bind(whole).Apply(known.invariant),
		sp.whole.Bind(rest).Apply(known.recursion.isCounted()), front.Apply(t.shapeOf(sp.front).recursion.isCounted()))
}

// isCounted says that the number of steps, if the arguments give one, is not negative.
func (r *recursion) isCounted() *term.Term {
	if r.steps == nil {
		return term.True
	}
	return term.Ge(r.steps, term.Int(0))
}

// matchAfterSegment matches an instance that starts with a held segment.
func (m *matcher) matchAfterSegment(a attempt, goal logic.Atom, then continuation) bool {
	rules := theoryOf(a.state)
	for _, held := range a.state.Instances() {
		rule := rules.spliceOf(held.Pattern, goal.Pattern)
		if rule == nil {
			continue
		}
		front := held.Formals()
		var starts, heldStarts []*term.Term
		for i, each := range rule.params {
			if each.start != nil {
				starts, heldStarts = append(starts, goal.Args[i]), append(heldStarts, front.Apply(each.start))
			}
		}
		if !m.agree(a, starts, heldStarts) || !rule.isEvident && !rule.proof.holds(rules, rule.prove) {
			continue
		}
		choice, rest := a.fork(), goal
		choice.takeInstance(held)
		for i, start := range starts {
			m.unify(&choice, choice.bindings.Apply(start), heldStarts[i], everything)
			m.require(&choice, term.Eq(start, heldStarts[i]))
		}
		rest.Args, rest.Contents = rule.restOf(front, goal.Args), nil
		for _, content := range goal.Contents {
			rest.Contents = append(rest.Contents, choice.state.Hole("rest", content.Sort()))
		}
		whole, condition := rule.joined(rules, front, rest.Terms())
		m.require(&choice, condition)
		if stop := rules.shapeOf(goal.Pattern).avoided(); rule.isEvident && stop >= 0 {
			m.require(&choice, liesOutside(m.origin, goal.Args[stop], held))
		}
		finish := func(a attempt) bool { return m.matchContents(a, goal.Contents, whole[len(goal.Args):], then) }
		if m.matchAll(choice, []wanted{{Atom: rest}}, finish) {
			return true
		}
	}
	return false
}

// liesOutside returns a formula that implies that a pointer is to none of the nodes of a chain,
// which the state holds or has just held.
func liesOutside(s *memory.State, pointer *term.Term, segment *memory.Instance) *term.Term {
	known := shapeOf(s, segment.Pattern)
	if known.chain.node < 0 {
		return term.False
	}
	reasons := []*term.Term{term.Eq(pointer, term.Int(0))}
	if stop := known.avoided(); stop >= 0 {
		reasons = append(reasons, term.Eq(pointer, segment.Values[stop]))
	}
	// Each node owns the byte at its anchor, so no other memory can, unless it is a constant that the chain may be made of.
	anchor := (*logic.Bindings)(nil).With(segment.Pattern.Params[known.chain.node], pointer).Apply(known.anchor)
	for address := range s.OwnedAlone() {
		reasons = append(reasons, term.Eq(anchor, address.Term()))
	}
	for _, other := range s.Instances() {
		if first, formals := shapeOf(s, other.Pattern), other.Formals(); other != segment && first.anchor != nil {
			reasons = append(reasons, term.And(term.Eq(anchor, formals.Apply(first.anchor)), term.Not(formals.Apply(first.vacant))))
		}
	}
	return term.Or(reasons...)
}
