package entail

import (
	"fmt"
	"slices"
	"strings"

	"floyd/internal/key"
	"floyd/internal/logic"
	"floyd/internal/symbolic"
	"floyd/internal/term"
)

// A chain is a pattern that repeats one step until its parameters reach given values,
// as list, lseg and doubly linked segments do. If Q and P have the same step, then
//
//	Q(start → end)(A), P(end)(B)  entails  P(start)(A ⊕ B)
//
// by induction on Q, where ⊕ is @, U or + by the sort of the content.
type chain struct {
	link link
	base logic.Case
	// step is equal for two chains only if their steps are the same but for names.
	step string
	// moving are the parameters that the step reads or changes, in an order that step fixes.
	moving []int
	// ends are their values after the last step, as terms over the other parameters.
	ends []*term.Term
	// node is the parameter that points to each node in turn, and so is never null there, or -1.
	node int
	// avoided is the parameter that each step asks its node to differ from, or -1. It is no part of step.
	avoided int
	// last is the parameter that points to the last node, or -1.
	last int
	// backward are the cases that unfold the last step. They are set with last.
	backward []logic.Case
}

// A link is the recursive case of a chain, taken apart.
type link struct {
	pattern *logic.Pattern
	// local is the case without its recursive atom and the equations of the contents.
	local logic.Case
	// next are the arguments of the recursive atom, and growth what the step adds to each content.
	next, growth []*term.Term
}

func chainOf(pattern *logic.Pattern, anchor *term.Term) *chain {
	if len(pattern.Cases) != 2 {
		return nil
	}
	base, recursive := pattern.Cases[0], pattern.Cases[1]
	if len(base.Heap) > 0 {
		base, recursive = recursive, base
	}
	step, isLink := linkOf(pattern, recursive)
	if !isLink || len(base.Heap) > 0 || len(base.Existential) > 0 {
		return nil
	}
	made := &chain{node: -1, avoided: -1, last: -1}
	if anchor != nil && symbolic.ValueOf(anchor).Base != nil {
		made.node = indexOf(pattern.Params, symbolic.ValueOf(anchor).Base)
	}
	if made.node >= 0 {
		made.avoided = step.dropGuard(made.node)
	}
	made.link, made.base = step, base
	made.step, made.moving = step.canonical()

	equations := conjunctsOf(base.Facts)
	for _, content := range pattern.Contents {
		if indexOf(equations, term.Eq(content, term.Zero(content.Sort()))) < 0 {
			return nil
		}
	}
	for _, param := range made.moving {
		end := step.endOf(param, equations)
		if end == nil {
			return nil
		}
		made.ends = append(made.ends, end)
	}
	if made.avoided < 0 {
		made.addBackward()
	}
	return made
}

// dropGuard takes "node != p" out of the step, for a parameter p that never changes. It returns that one, or -1.
func (l *link) dropGuard(node int) int {
	for param, variable := range l.pattern.Params {
		if l.changes(param) || variable.Sort() != term.IntSort {
			continue
		}
		guard := term.Ne(l.pattern.Params[node], variable)
		if at := indexOf(conjunctsOf(l.local.Facts), guard); at >= 0 {
			l.local.Facts = slices.Delete(l.local.Facts, at, at+1)
			return param
		}
	}
	return -1
}

func linkOf(pattern *logic.Pattern, recursive logic.Case) (link, bool) {
	step := link{pattern: pattern, local: logic.Case{Existential: recursive.Existential}}
	var rests []*term.Term
	for _, atom := range recursive.Heap {
		if atom.Kind == logic.Instance && atom.Pattern.Key == pattern.Key && step.next == nil {
			step.next, rests = atom.Args, atom.Contents
		} else {
			step.local.Heap = append(step.local.Heap, atom)
		}
	}
	if step.next == nil || mentions(step.local, pattern, map[key.Key]bool{}) {
		return step, false
	}
	conjuncts := conjunctsOf(recursive.Facts)
	for i, content := range pattern.Contents {
		at := slices.IndexFunc(conjuncts, func(conjunct *term.Term) bool { return growthIn(conjunct, content, rests[i]) != nil })
		if at < 0 || indexOf(recursive.Existential, rests[i]) < 0 || indexOf(rests, rests[i]) != i {
			return step, false
		}
		step.growth = append(step.growth, growthIn(conjuncts[at], content, rests[i]))
		conjuncts = slices.Delete(conjuncts, at, at+1)
	}
	for _, conjunct := range conjuncts {
		step.local.Facts = append(step.local.Facts, logic.Fact{Formula: conjunct})
	}
	hidden := slices.Concat(pattern.Contents, rests)
	return step, !slices.ContainsFunc(slices.Concat(step.terms(), step.next), func(t *term.Term) bool { return containsAny(t, hidden) })
}

// growthIn returns E if the equation is content = E ⊕ rest, and otherwise nil.
func growthIn(equation, content, rest *term.Term) *term.Term {
	whole := definitionIn(equation, content)
	if whole == nil || rest.Op() != term.OpVar {
		return nil
	}
	growth := (*logic.Bindings)(nil).With(rest, term.Zero(rest.Sort())).Apply(whole)
	if combined := combine(growth, rest); combined == nil || !term.Same(combined, whole) {
		return nil
	}
	return growth
}

// definitionIn returns what an equation says that a variable is, or nil.
func definitionIn(equation, variable *term.Term) *term.Term {
	if equation.Op() != term.OpEq {
		return nil
	}
	sides := equation.Args()
	if sides[0].Sort() == term.IntSort {
		if value, solved := symbolic.SolveFor(term.Sub(sides[0], sides[1]), variable); solved {
			return value.Term()
		}
	} else if at := indexOf(sides, variable); at >= 0 {
		return sides[1-at]
	}
	return nil
}

// combine returns front ⊕ back, or nil for a sort that has no ⊕.
func combine(front, back *term.Term) *term.Term {
	switch front.Sort().Kind() {
	case term.KindSeq:
		return term.Concat(front, back)
	case term.KindMSet:
		return term.Union(front, back)
	case term.KindInt:
		return term.Add(front, back)
	default:
		return nil
	}
}

// terms lists the step's terms, but for the recursive atom's.
func (l link) terms() []*term.Term {
	var terms []*term.Term
	for _, atom := range l.local.Heap {
		terms = append(terms, atom.Terms()...)
	}
	return slices.Concat(terms, conjunctsOf(l.local.Facts), l.growth)
}

func (l link) changes(param int) bool { return !term.Same(l.next[param], l.pattern.Params[param]) }

// canonical writes the step with its variables numbered in order of appearance.
func (l link) canonical() (form string, moving []int) {
	var text strings.Builder
	var names *logic.Bindings
	count := 0
	name := func(variable *term.Term) {
		if names.Lookup(variable) != nil {
			return
		}
		count++
		role := "local"
		if param := indexOf(l.pattern.Params, variable); param >= 0 {
			role, moving = "moving", append(moving, param)
		}
		names = names.With(variable, term.Var(role, count, variable.Sort()))
	}
	write := func(t *term.Term) {
		term.EachVar(t, name)
		text.Write(names.Apply(t).ID().Append(nil))
	}
	for _, atom := range l.local.Heap {
		fmt.Fprint(&text, atom.Kind, atom.Scalar, atom.Padding, atom.Align, atom.Content == nil, " ")
		if atom.Kind == logic.Instance {
			text.Write(atom.Pattern.Key[:])
		}
	}
	fmt.Fprint(&text, len(l.local.Facts), len(l.growth), " ")
	for _, t := range l.terms() {
		write(t)
	}
	for param, variable := range l.pattern.Params {
		if l.changes(param) {
			name(variable)
		}
	}
	for i := 0; i < len(moving); i++ { //nolint:intrange // Writing may find more of them.
		write(l.next[moving[i]])
	}
	return text.String(), moving
}

// endOf returns a parameter's value in the base case, over parameters that never change, or nil.
func (l link) endOf(param int, equations []*term.Term) *term.Term {
	if !l.changes(param) {
		return l.pattern.Params[param]
	}
	varying := slices.Clone(l.pattern.Contents)
	for other, variable := range l.pattern.Params {
		if l.changes(other) {
			varying = append(varying, variable)
		}
	}
	for _, equation := range equations {
		if end := definitionIn(equation, l.pattern.Params[param]); end != nil && !containsAny(end, varying) {
			return end
		}
	}
	return nil
}

// addBackward derives the unfolding of the last step, for a segment that can end anywhere
// and that names its last node:
//
//	P(start → end)(A ⊕ E)  ⇒  P(start → before)(A), step(before → end)(E)
func (c *chain) addBackward() {
	step, base, pattern := c.link, c.base, c.link.pattern
	var before *logic.Bindings
	prefix := logic.Atom{Kind: logic.Instance, Pattern: pattern, Args: slices.Clone(pattern.Params)}
	last, stops := -1, map[int]int{}
	for i, param := range c.moving {
		if !step.changes(param) {
			continue
		}
		stop := indexOf(pattern.Params, c.ends[i])
		if stop < 0 || slices.Contains(c.moving, stop) || !term.Same(prefix.Args[stop], pattern.Params[stop]) {
			return
		}
		stops[param], prefix.Args[stop] = stop, primed(pattern.Params[param])
		before = before.With(pattern.Params[param], prefix.Args[stop])
		if follows := indexOf(pattern.Params, step.next[param]); follows >= 0 && follows == c.node {
			last = stop
		}
	}
	if last < 0 || len(conjunctsOf(base.Facts)) != len(stops)+len(pattern.Contents) {
		return
	}
	var backward logic.Case
	add := func(formula *term.Term) { backward.Facts = append(backward.Facts, logic.Fact{Formula: formula}) }
	for _, param := range c.moving {
		if stop, changed := stops[param]; changed {
			add(term.Eq(before.Apply(step.next[param]), pattern.Params[stop]))
		}
	}
	for i, content := range pattern.Contents {
		prefix.Contents = append(prefix.Contents, primed(content))
		add(term.Eq(content, combine(primed(content), before.Apply(step.growth[i]))))
	}
	for _, fact := range step.local.Facts {
		add(before.Apply(fact.Formula))
	}
	for _, atom := range step.local.Heap {
		backward.Heap = append(backward.Heap, before.ApplyToAtom(atom))
	}
	backward.Heap = append(backward.Heap, prefix)
	c.last, c.backward = last, []logic.Case{base, backward}
}

func primed(variable *term.Term) *term.Term {
	return term.Var(variable.Name()+"#before", 0, variable.Sort())
}
