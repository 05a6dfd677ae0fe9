package opg

import "fmt"

// A handle is the right-hand side that the parser is about to reduce. The matrix says
// where it starts and ends; a trie over its terminals says which rules it can be.

// A state is a node of that trie.
type state int32

const (
	// noHandle is where a transition leads when no rule goes on that way.
	noHandle state = iota
	// emptyHandle is the root.
	emptyHandle
	// foreignHandle belongs to a handle that starts before the piece of input being parsed.
	foreignHandle state = -1
)

func (g *Grammar) advance(from state, terminal Terminal) state {
	return g.transitions[int(from)*g.columns()+int(terminal)]
}

func (g *Grammar) indexHandles() error {
	capacity := int(emptyHandle) + 1
	for i := range g.rules {
		capacity += len(g.rules[i].terminals)
	}
	g.transitions = make([]state, capacity*g.columns())
	g.complete = make([][]*rule, emptyHandle+1, capacity)
	for i := range g.rules {
		if r := &g.rules[i]; !r.renames() {
			if err := g.addHandle(r); err != nil {
				return err
			}
		}
	}
	return nil
}

func (g *Grammar) addHandle(r *rule) error {
	current := emptyHandle
	for _, terminal := range r.terminals {
		next := &g.transitions[int(current)*g.columns()+int(terminal)]
		if *next == noHandle {
			*next = state(len(g.complete))
			g.complete = append(g.complete, nil)
		}
		current = *next
	}
	if r.list {
		g.transitions[int(current)*g.columns()+int(r.terminals[0])] = current
	}
	for _, other := range g.complete[current] {
		if g.overlap(r, other) {
			return fmt.Errorf("%s and %s can match the same handle", other.text, r.text)
		}
	}
	g.complete[current] = append(g.complete[current], r)
	return nil
}

// overlap reports whether some children would fit both of two rules with the same terminals.
func (g *Grammar) overlap(a, b *rule) bool {
	for i := range a.gaps {
		shared := a.gaps[i].skippable() && b.gaps[i].skippable()
		for head := range g.nonterminals {
			shared = shared || g.admits(a.gaps[i], head) && g.admits(b.gaps[i], head)
		}
		if !shared {
			return false
		}
	}
	return true
}

// admits reports whether a node with the given head may fill a gap.
func (g *Grammar) admits(place gap, head int) bool {
	return !place.empty() && g.derives[place.nonterminal][head]
}

// fits reports whether a node, or the lack of one, suits a gap.
func fits[V any](g *Grammar, place gap, node *Node[V]) bool {
	if node == nil {
		return place.skippable()
	}
	return g.admits(place, node.rule.head)
}
