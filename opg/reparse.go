package opg

import (
	"errors"
	"slices"
	"sort"
)

// Reparse returns what [Parse] would, up to the bracketing of lists, given the tree of an
// earlier input and the changes since then, in order. It also says how many terminals it read.
//
// Parsing spreads outward from each change and stops at the matching condition: when the
// new text reduces to one subtree that fits where the old one stood. Attributes are computed
// again from there toward the root, until one comes out unchanged. The rest is shared with old.
func Reparse[V any](g *Grammar, old *Node[V], input []Terminal, changes []Change,
	synthesize Synthesizer[V]) (root *Node[V], read int, err error) {
	if l := changeList(changes); !l.consistent(old.Width()) || l.shifted(old.Width()) != len(input) {
		return nil, 0, inconsistent()
	}
	if root, read := newReparser(g, sourceOf(input), changes, synthesize).run(old); root != nil {
		return root, read, nil
	}
	root, err = Parse(g, input, synthesize)
	return root, len(input), err
}

// An Option alters what [ReparseFunc] does.
type Option uint8

// NoCutoff computes again the attribute of every node that holds a change, even if those of its children
// are as before. A [Synthesizer] may then read any token under its node.
const NoCutoff Option = 1

// ReparseFunc is [Reparse] for a client that does not keep the input. It calls terminal only for
// new indexes within the changes, and finds the other terminals in the old tree.
// It takes time in proportion to the input only to locate a syntax error,
// or if the changes reshape most of the tree.
func ReparseFunc[V any](g *Grammar, old *Node[V], terminal func(index int) Terminal, changes []Change,
	synthesize Synthesizer[V], options ...Option) (root *Node[V], read int, err error) {
	if !changeList(changes).consistent(old.Width()) {
		return nil, 0, inconsistent()
	}
	r := newReparser(g, sourceNear(old, changes, terminal), changes, synthesize)
	r.cutoff = !slices.Contains(options, NoCutoff)
	if root, read := r.run(old); root != nil {
		return root, read, nil
	}
	input := wholeInput(old, changes, terminal)
	root, err = Parse(g, input, synthesize)
	return root, len(input), err
}

func inconsistent() error {
	return errors.New("the changes do not lead from the old input to the new one")
}

// A reparser walks down the old tree to the changes, and parses on the way back up.
type reparser[V any] struct {
	*parser[V]
	changes   changeList
	oldLength int
	// cutoff says that a node keeps its attribute if its children keep theirs.
	cutoff bool
	// depth counts the old nodes that are being revised, and tooDeep says that it has passed its bound.
	depth   int
	tooDeep bool
}

func newReparser[V any](g *Grammar, input source, changes []Change, synthesize Synthesizer[V]) *reparser[V] {
	return &reparser[V]{parser: newParser(g, input, synthesize, 1), changes: changes, cutoff: true}
}

// run returns the new tree and how many terminals it read, or nil if a fresh parse must decide.
func (r *reparser[V]) run(old *Node[V]) (root *Node[V], read int) {
	if r.oldLength = old.Width(); r.oldLength == 0 || old.hasErrors && !r.grammar.recovers {
		return nil, 0
	}
	whole := r.revise(old, 0)
	if r.stopped() {
		return nil, 0
	}
	r.begin(0)
	r.readRemnant(whole)
	root, _ = r.accept()
	return root, r.shifts
}

// stopped reports whether to give up for a fresh parse: to get its error, or to stay within budget.
func (r *reparser[V]) stopped() bool {
	return r.err != nil || r.tooDeep || r.shifts > maxPasses*r.input.length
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
	return !r.changes.within(index, index+1) && r.moved(index+1)-r.moved(index) == 1
}

// revise returns what the text of an old subtree reduces to now, between its new neighbours.
func (r *reparser[V]) revise(old *Node[V], start int) remnant[V] {
	end := start + old.Width()
	if old == nil || !r.changes.near(start, end) || r.stopped() {
		return remnant[V]{last: old}
	}
	if old.invalid() && len(old.rule.terminals) == 0 {
		// Whether its child is still out of place is for the parent to find.
		return r.revise(old.children[0], start)
	}
	if r.changes.covers(start, end) {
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
	if !r.changes.within(start, end) {
		r.survivor, r.survivorStart = old, r.changes.shifted(start)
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
	r.depth++
	r.tooDeep = r.tooDeep || r.depth > maxDepth
	for i, place := range old.rule.gaps {
		if !place.empty() {
			parts[i].remnant = r.revise(children[0], start)
			start, children = start+children[0].Width(), children[1:]
		}
		parts[i].oldEnd = start
		start++
	}
	r.depth--
	return parts
}

// matches is the matching condition: the old node's own terminals are still there, each of
// its gaps still holds what the rule asks for, and its neighbours still enclose it as a handle.
func (r *reparser[V]) matches(old *Node[V], start int, parts []revisedPart[V]) bool {
	if old.invalid() {
		return false
	}
	terminals := old.rule.terminals
	for i, part := range parts {
		if part.last.invalid() && !old.rule.list {
			// It fits any rule, so the parser must pick among those with these terminals.
			return false
		}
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
	case r.cutoff && slices.EqualFunc(node.children, old.children, r.equality.sameValue):
		node.measure()
		return node
	}
	return r.finish(node, start)
}

func balanced[V any](list *rule, left, right *Node[V]) bool {
	difference := tilt(list, left, right)
	return -1 <= difference && difference <= 1
}
