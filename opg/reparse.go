package opg

import (
	"errors"
	"slices"
	"sort"
)

// A Change says that the old terminals [OldFrom, OldTo) became the new ones [NewFrom, NewTo).
// A token whose terminal is the same counts as changed if a [Synthesizer] could tell.
type Change struct {
	OldFrom, OldTo int
	NewFrom, NewTo int
}

// Reparse returns what [Parse] would, up to the bracketing of lists, given the tree of an
// earlier input and the changes since then, in order. It also says how many terminals it read.
//
// Parsing spreads outward from each change and stops at the matching condition: when the
// new text reduces to one subtree that fits where the old one stood. Attributes are computed
// again from there toward the root, until one comes out unchanged. The rest is shared with old.
func Reparse[V any](g *Grammar, old *Node[V], input []Terminal, changes []Change,
	synthesize Synthesizer[V]) (root *Node[V], read int, err error) {
	return reparse(g, old, sourceOf(input), changes, synthesize)
}

// ReparseFunc is [Reparse] for an input that is not at hand as a slice. It calls terminal for the
// indexes of the new input that it needs: those in the changes, and a few for each node above them.
// It asks for all only to locate a syntax error, or if the changes reshape most of the tree.
func ReparseFunc[V any](g *Grammar, old *Node[V], terminal func(index int) Terminal, changes []Change,
	synthesize Synthesizer[V]) (root *Node[V], read int, err error) {
	length := old.Width()
	if len(changes) > 0 {
		length += changes[len(changes)-1].NewTo - changes[len(changes)-1].OldTo
	}
	return reparse(g, old, source{fetch: terminal, length: length}, changes, synthesize)
}

func reparse[V any](g *Grammar, old *Node[V], input source, changes []Change,
	synthesize Synthesizer[V]) (root *Node[V], read int, err error) {
	if !describes(changes, old.Width(), input.length) {
		return nil, 0, errors.New("the changes do not lead from the old input to the new one")
	}
	if old != nil {
		r := reparser[V]{parser: newParser(g, input, synthesize, 1), changes: changes, oldLength: old.Width()}
		if whole := r.revise(old, 0); !r.stopped() {
			r.begin(0)
			r.readRemnant(whole)
			if root, err := r.accept(); err == nil {
				return root, r.shifts, nil
			}
		}
	}
	root, err = Parse(g, input.all(), synthesize)
	return root, input.length, err
}

// describes reports whether the changes are in order and account for the difference in length.
func describes(changes []Change, oldLength, newLength int) bool {
	var previous Change
	for _, c := range changes {
		kept := c.OldFrom - previous.OldTo
		if kept < 0 || kept != c.NewFrom-previous.NewTo || c.OldTo < c.OldFrom || c.NewTo < c.NewFrom {
			return false
		}
		previous = c
	}
	return oldLength >= previous.OldTo && oldLength-previous.OldTo == newLength-previous.NewTo
}

// A reparser walks down the old tree to the changes, and parses on the way back up.
type reparser[V any] struct {
	*parser[V]
	changes   []Change
	oldLength int
}

// stopped reports whether to give up for a fresh parse: to get its error, or because
// an edit reshapes so much that the same terminals are read again at every level.
func (r *reparser[V]) stopped() bool { return r.err != nil || r.shifts > 2*r.input.length }

// changeNear returns the first change that overlaps or adjoins the old terminals [from, to).
func (r *reparser[V]) changeNear(from, to int) (Change, bool) {
	i := sort.Search(len(r.changes), func(i int) bool { return r.changes[i].OldTo >= from })
	if i == len(r.changes) || r.changes[i].OldFrom > to {
		return Change{}, false
	}
	return r.changes[i], true
}

// moved translates an old index. The new terminals of a change take the place
// of the first one that it removes or, if it removes none, join the one after it.
func (r *reparser[V]) moved(index int) int {
	if index == r.oldLength {
		return r.input.length
	}
	i := sort.Search(len(r.changes), func(i int) bool { return r.changes[i].OldFrom >= index })
	if i == 0 {
		return index
	}
	before := r.changes[i-1]
	return before.NewTo + max(0, index-before.OldTo)
}

// kept reports whether the old terminal at an index is still there, and alone in its place.
func (r *reparser[V]) kept(index int) bool {
	i := sort.Search(len(r.changes), func(i int) bool { return r.changes[i].OldTo > index })
	removed := i < len(r.changes) && r.changes[i].OldFrom <= index
	return !removed && r.moved(index+1)-r.moved(index) == 1
}

// revise returns what the text of an old subtree reduces to now, between its new neighbours.
func (r *reparser[V]) revise(old *Node[V], start int) remnant[V] {
	end := start + old.Width()
	change, near := r.changeNear(start, end)
	if old == nil || !near || r.stopped() {
		return remnant[V]{last: old}
	}
	if change.OldFrom <= start && end <= change.OldTo {
		r.begin(r.moved(start))
		r.readTerminals(r.moved(end))
		return r.detach()
	}
	parts := r.reviseParts(old, start)
	switch {
	case r.stopped():
		return remnant[V]{}
	case r.matches(old, start, parts):
		return remnant[V]{last: r.graft(old, r.moved(start), parts)}
	}
	r.begin(r.moved(start))
	for i, part := range parts {
		r.readRemnant(part.remnant)
		if i < len(old.rule.terminals) {
			r.readTerminals(r.moved(part.oldEnd + 1))
		}
	}
	return r.detach()
}

// detach ends a piece and copies its remnant off the stack.
func (r *reparser[V]) detach() remnant[V] {
	piece := r.end()
	piece.entries = slices.Clone(piece.entries)
	return piece
}

// A revisedPart is what became of one gap of an old node.
type revisedPart[V any] struct {
	remnant[V]
	// oldEnd is the old index of the terminal after the gap.
	oldEnd int
}

func (r *reparser[V]) reviseParts(old *Node[V], start int) []revisedPart[V] {
	parts := make([]revisedPart[V], len(old.rule.gaps))
	children := old.children
	for i, place := range old.rule.gaps {
		if !place.empty() {
			parts[i].remnant = r.revise(children[0], start)
			start, children = start+children[0].Width(), children[1:]
		}
		parts[i].oldEnd = start
		start++
	}
	return parts
}

// matches is the matching condition: the old node's own terminals are still there, each of
// its gaps still holds what the rule asks for, and its neighbours still enclose it as a handle.
func (r *reparser[V]) matches(old *Node[V], start int, parts []revisedPart[V]) bool {
	terminals := old.rule.terminals
	for i, part := range parts {
		if len(part.entries) > 0 || !fits(r.grammar, old.rule.gaps[i], part.last) ||
			i < len(terminals) && !r.kept(part.oldEnd) {
			return false
		}
	}
	before, following := r.terminalAt(r.moved(start)-1), r.terminalAt(r.moved(start+old.Width()))
	return r.borders(before, terminals[0], Yields) && r.borders(terminals[len(terminals)-1], following, Takes)
}

// borders reports whether a handle may start or end between two terminals.
func (r *reparser[V]) borders(left, right Terminal, relation Relation) bool {
	return r.grammar.Relation(left, right) == relation || left == right && r.grammar.separates[left]
}

// graft returns the old node with its revised children.
func (r *reparser[V]) graft(old *Node[V], start int, parts []revisedPart[V]) *Node[V] {
	node := &Node[V]{rule: old.rule, value: old.value, children: make([]*Node[V], 0, len(old.children))}
	for i, place := range old.rule.gaps {
		if !place.empty() {
			node.children = append(node.children, parts[i].last)
		}
	}
	switch {
	case slices.Equal(node.children, old.children):
		return old
	case old.rule.list && !balanced(old.rule, node.children[0], node.children[1]):
		return r.join(old.rule, node.children[0], node.children[1], start)
	case slices.EqualFunc(node.children, old.children, r.equality.sameValue):
		node.measure()
		return node
	}
	return r.finish(node, start)
}

func balanced[V any](list *rule, left, right *Node[V]) bool {
	difference := tilt(list, left, right)
	return -1 <= difference && difference <= 1
}
