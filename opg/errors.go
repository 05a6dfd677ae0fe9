package opg

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
)

// A SyntaxError says where an input leaves the language.
type SyntaxError struct {
	// Index is the position in the input, or its length if it ends too soon.
	Index int
	// Expected names the nonterminal that should start there.
	// It is empty if the fault lies with the terminal there.
	// From [Errors] it may also be a terminal in single quotes, or several names joined by " or ".
	Expected string
}

// Error describes the error by its index.
func (e *SyntaxError) Error() string {
	if e.Expected != "" {
		return fmt.Sprintf("expected %s at index %d", e.Expected, e.Index)
	}
	return fmt.Sprintf("syntax error at index %d", e.Index)
}

// Errors returns the errors in the tree of a whole input, in order and at most one for an index.
// It visits only the paths to the [Invalid] nodes.
func Errors[V any](g *Grammar, root *Node[V]) []SyntaxError {
	if root == nil || !root.hasErrors {
		return nil
	}
	var found []SyntaxError
	for pending := []site[V]{{root, 0, g.expectationIn(gap{nonterminal: axiom}, "")}}; len(pending) > 0; {
		s := pending[len(pending)-1]
		pending = pending[:len(pending)-1]
		meant := s.node.rule
		if s.node.invalid() {
			var err SyntaxError
			meant, err = s.diagnose(g)
			found = append(found, err)
		}
		pending = s.appendFaultyChildren(pending, g, meant)
	}
	// Of two errors at one index, the inner one is the cause.
	slices.Reverse(found)
	slices.SortStableFunc(found, func(a, b SyntaxError) int { return cmp.Compare(a.Index, b.Index) })
	return slices.CompactFunc(found, func(a, b SyntaxError) bool { return a.Index == b.Index })
}

// A site is a node, with its place in the input and what its ancestors expect there.
type site[V any] struct {
	node  *Node[V]
	start int
	expectation
}

// An expectation names what should fill a gap, and the terminal that may follow a complete phrase in it.
// Either is empty if it is not known.
type expectation struct{ phrase, follower string }

func (g *Grammar) quote(terminal Terminal) string { return "'" + g.terminals[terminal] + "'" }

// expectationIn prefers the separator as the follower, if the gap may hold a list.
func (g *Grammar) expectationIn(place gap, follower string) expectation {
	if place.empty() {
		return expectation{follower: follower}
	}
	for i := range g.rules {
		if r := &g.rules[i]; r.list && g.admits(place, r.head) {
			return expectation{g.nonterminals[place.nonterminal], g.quote(r.terminals[0])}
		}
	}
	return expectation{g.nonterminals[place.nonterminal], follower}
}

// appendFaultyChildren appends the children that hold errors. Meant is the rule that the node has or
// comes closest to, and nil if there is none.
func (s site[V]) appendFaultyChildren(sites []site[V], g *Grammar, meant *rule) []site[V] {
	start, children := s.start, s.node.children
	for i, place := range s.node.rule.gaps {
		if !place.empty() {
			if child := children[0]; child != nil && child.hasErrors {
				sites = append(sites, site[V]{child, start, s.inGap(g, meant, i)})
			}
			start, children = start+children[0].Width(), children[1:]
		}
		start++
	}
	return sites
}

// inGap returns what is expected in a gap of a rule that stands where e is expected.
func (e expectation) inGap(g *Grammar, r *rule, place int) expectation {
	switch {
	case r == nil || place >= len(r.gaps) || place == 0 && r.gaps[0].empty():
		return e
	case 0 < place && place < len(r.terminals):
		return g.expectationIn(r.gaps[place], g.quote(r.terminals[place]))
	}
	return g.expectationIn(r.gaps[place], e.follower)
}

// diagnose returns a rule that an invalid node follows longest, if any, and where the node leaves it.
func (s site[V]) diagnose(g *Grammar) (closest *rule, err SyntaxError) {
	terminals, first := s.node.rule.terminals, s.node.children[0]
	if len(terminals) == 0 {
		return nil, SyntaxError{s.start, s.phrase}
	}
	longest := -1
	var expected []string
	for i := range g.rules {
		r := &g.rules[i]
		if r.renames() || r.terminals[0] != terminals[0] {
			continue
		}
		symbol, wanted := s.departure(g, r)
		if symbol > longest {
			closest, longest, expected = r, symbol, nil
		}
		if symbol == longest && wanted != "" && !slices.Contains(expected, wanted) {
			expected = append(expected, wanted)
		}
	}
	switch {
	case closest == nil && first == nil:
		return nil, SyntaxError{s.start, s.phrase}
	case closest == nil:
		return nil, SyntaxError{s.start + first.Width(), s.follower}
	}
	offset, _ := s.node.Part(longest)
	return closest, SyntaxError{s.start + offset, strings.Join(expected, " or ")}
}

// departure returns the first part of an invalid node that does not suit a rule, and what the rule has there.
// The parts of such a node are gaps and terminals by turns.
func (s site[V]) departure(g *Grammar, r *rule) (symbol int, wanted string) {
	terminals := s.node.rule.terminals
	for place := 0; ; place++ {
		next := s.follower
		if place < len(r.terminals) {
			next = g.quote(r.terminals[place])
		}
		switch wanted := r.gaps[place]; {
		case fits(g, wanted, s.node.children[place]):
		case !wanted.empty():
			return 2 * place, g.nonterminals[wanted.nonterminal]
		case place == 0:
			// A phrase is complete, and this rule starts another.
			return 1, s.follower
		default:
			return 2 * place, next
		}
		if place == len(r.terminals) || place == len(terminals) || terminals[place] != r.terminals[place] {
			return 2*place + 1, next
		}
	}
}
