package entail

import (
	"slices"

	"floyd/internal/key"
	"floyd/internal/logic"
	"floyd/internal/symbolic"
	"floyd/internal/term"
)

// A walk with a pointer to a pointer leaves behind a chain whose step is a link C and then a node N
// that lacks its own link. Its steps straddle those of the list, so it is used in this equal form:
//
//	(C N)*  =  nothing  ∨  C (N C)* N

// realigned returns the form in which a pattern is held and matched.
func (t *theory) realigned(pattern *logic.Pattern) *logic.Pattern {
	known := t.shapeOf(pattern)
	if known.realigned == nil {
		if known.realigned = pattern; known.chain != nil && known.chain.avoided < 0 {
			known.realigned = known.chain.realign()
		}
	}
	return known.realigned
}

func (c *chain) realign() *logic.Pattern {
	step, pattern := c.link, c.link.pattern
	if len(c.moving) != 1 || c.moving[0] != c.node || len(step.local.Heap) < 2 {
		return pattern
	}
	from, next := pattern.Params[c.node], step.next[c.node]
	at := slices.IndexFunc(step.local.Heap, func(atom logic.Atom) bool { return atom.Kind == logic.Cell && term.Same(atom.Address, from) })
	if at < 0 || indexOf(pattern.Params, c.ends[0]) < 0 || len(conjunctsOf(c.base.Facts)) != 1+len(pattern.Contents) {
		return pattern
	}
	link, node := step.local.Heap[at], step.local.Heap[at].Content
	step.local.Heap = slices.Delete(slices.Clone(step.local.Heap), at, at+1)
	if node == nil || indexOf(step.local.Existential, node) < 0 || !term.Same(symbolic.ValueOf(next).Base, node) ||
		slices.ContainsFunc(step.terms(), func(t *term.Term) bool { return term.Contains(t, from) }) {
		return pattern
	}
	linkAt := func(address, target *term.Term) logic.Atom {
		moved := link
		moved.Address, moved.Content = address, target
		return moved
	}
	first, last, rests := primed(from), primed(c.ends[0]), make([]*term.Term, len(pattern.Contents))
	inner := &logic.Pattern{Name: pattern.Name + "'", Key: key.New().Text("realigned").Key(pattern.Key).Sum(), Params: []*term.Term{node, last}, Contents: pattern.Contents}
	empty, prepended, appended := equalTo(node, last), slices.Clone(step.local.Facts), append(equalTo(c.ends[0], next), step.local.Facts...)
	for i, content := range pattern.Contents {
		rests[i] = primed(content)
		empty = append(empty, equalTo(content, term.Zero(content.Sort()))...)
		prepended = append(prepended, equalTo(content, combine(step.growth[i], rests[i]))...)
		appended = append(appended, equalTo(content, combine(rests[i], step.growth[i]))...)
	}
	hidden := append(slices.Concat(step.local.Existential, rests), first)
	inner.Cases = []logic.Case{{Facts: empty}, {
		Existential: slices.DeleteFunc(slices.Clone(hidden), func(variable *term.Term) bool { return term.Same(variable, node) }),
		Heap:        append(slices.Clone(step.local.Heap), linkAt(next, first), inner.Atom(append([]*term.Term{first, last}, rests...))),
		Facts:       prepended,
	}}
	outer := *pattern
	outer.Cases = []logic.Case{c.base, {
		Existential: hidden,
		Heap:        slices.Concat([]logic.Atom{linkAt(from, first)}, step.local.Heap, []logic.Atom{inner.Atom(append([]*term.Term{first, node}, rests...))}),
		Facts:       appended,
	}}
	return &outer
}

func equalTo(left, right *term.Term) []logic.Fact {
	return []logic.Fact{{Formula: term.Eq(left, right)}}
}
