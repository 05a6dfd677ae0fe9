package opg

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"
)

// A Terminal is an index into the names that were given to [NewGrammar].
type Terminal uint16

// A Grammar is a checked operator precedence grammar. It is immutable and safe to share.
type Grammar struct {
	terminals    []string
	nonterminals []string
	rules        []rule
	// byHead lists the rules of each nonterminal.
	byHead [][]*rule
	// derives[a][b] says that a is b, or becomes b by renamings alone. Each derives the head of invalid nodes.
	derives [][]bool
	// separates says which terminals are separators of lists.
	separates []bool
	// matrix and transitions have one column for each terminal, for the boundary and for the unknown terminal.
	matrix      []Relation
	transitions []state
	// complete lists, for each state, the rules whose terminals are exactly those read.
	complete [][]*rule
	// recovers says that the matrix has no empty cell, and that errors become invalid nodes.
	recovers bool
}

// A rule is a production, seen as terminals with a gap before, between and after them.
type rule struct {
	index     int
	text      string
	head      int
	terminals []Terminal
	gaps      []gap
	// operands counts the gaps that are not empty.
	operands int
	list     bool
}

// A gap is a place for at most one nonterminal.
type gap struct {
	nonterminal int
	optional    bool
}

const (
	// nothing is the nonterminal of an empty gap.
	nothing = -1
	// axiom is the nonterminal of a whole input.
	axiom = 0
)

func (g gap) empty() bool { return g.nonterminal == nothing }

// skippable reports whether the terminals on either side of the gap can be adjacent.
func (g gap) skippable() bool { return g.empty() || g.optional }

func (r *rule) renames() bool { return len(r.terminals) == 0 }

// NewGrammar checks a grammar and computes its precedence matrix. The head of the first
// production is the axiom. If two relations hold between some pair of terminals,
// the error is a [*ConflictError].
func NewGrammar(terminals, productions []string) (*Grammar, error) {
	if len(productions) == 0 || len(terminals) >= math.MaxUint16 {
		return nil, errors.New("a grammar needs a production, and fewer than 65535 terminals")
	}
	g := &Grammar{terminals: slices.Clone(terminals), rules: make([]rule, len(productions))}
	for index, text := range productions {
		if err := g.readRule(index, text); err != nil {
			return nil, fmt.Errorf("%s: %w", text, err)
		}
	}
	for _, step := range []func() error{g.indexRules, g.findLists, g.computeMatrix, g.indexHandles} {
		if err := step(); err != nil {
			return nil, err
		}
	}
	return g, nil
}

func (g *Grammar) readRule(index int, text string) error {
	words := strings.Fields(text)
	if len(words) < 3 || words[1] != "::=" {
		return errors.New("a production is a nonterminal, ::= and at least one symbol")
	}
	r := &g.rules[index]
	*r = rule{index: index, text: text, head: g.nonterminal(words[0])}
	r.terminals = make([]Terminal, 0, len(words)-2)
	r.gaps = append(make([]gap, 0, len(words)-1), gap{nonterminal: nothing})
	for _, word := range words[2:] {
		if err := g.readSymbol(r, word); err != nil {
			return err
		}
	}
	if r.renames() && r.gaps[0].optional {
		return errors.New("a production may not derive the empty string")
	}
	return nil
}

func (g *Grammar) readSymbol(r *rule, word string) error {
	if name, quoted := unwrap(word, '\'', '\''); quoted {
		terminal := slices.Index(g.terminals, name)
		if terminal < 0 {
			return fmt.Errorf("%s is not among the terminals", word)
		}
		r.terminals = append(r.terminals, Terminal(terminal))
		r.gaps = append(r.gaps, gap{nonterminal: nothing})
		return nil
	}
	name, optional := unwrap(word, '[', ']')
	last := &r.gaps[len(r.gaps)-1]
	if !last.empty() {
		return fmt.Errorf("the nonterminals %s and %s are adjacent", g.nonterminals[last.nonterminal], name)
	}
	*last = gap{g.nonterminal(name), optional}
	r.operands++
	return nil
}

func unwrap(word string, opening, closing byte) (inside string, wrapped bool) {
	if len(word) > 2 && word[0] == opening && word[len(word)-1] == closing {
		return word[1 : len(word)-1], true
	}
	return word, false
}

// nonterminal returns the number of a name, giving it one if it is new.
func (g *Grammar) nonterminal(name string) int {
	if index := slices.Index(g.nonterminals, name); index >= 0 {
		return index
	}
	g.nonterminals = append(g.nonterminals, name)
	return len(g.nonterminals) - 1
}

func (g *Grammar) indexRules() error {
	g.byHead = make([][]*rule, len(g.nonterminals))
	for i := range g.rules {
		r := &g.rules[i]
		g.byHead[r.head] = append(g.byHead[r.head], r)
	}
	g.derives = make([][]bool, len(g.nonterminals))
	for nonterminal, name := range g.nonterminals {
		if len(g.byHead[nonterminal]) == 0 {
			return fmt.Errorf("the nonterminal %s has no production", name)
		}
		g.derives[nonterminal] = make([]bool, g.invalidHead()+1)
		g.derives[nonterminal][g.invalidHead()] = true
		g.markRenamings(nonterminal, g.derives[nonterminal])
	}
	return nil
}

func (g *Grammar) markRenamings(nonterminal int, reached []bool) {
	if reached[nonterminal] {
		return
	}
	reached[nonterminal] = true
	for _, r := range g.byHead[nonterminal] {
		if r.renames() {
			g.markRenamings(r.gaps[0].nonterminal, reached)
		}
	}
}

func (g *Grammar) findLists() error {
	g.separates = make([]bool, g.columns())
	for i := range g.rules {
		r := &g.rules[i]
		itself := gap{nonterminal: r.head}
		if r.list = slices.Equal(r.gaps, []gap{itself, itself}); !r.list {
			continue
		}
		separator := r.terminals[0]
		g.separates[separator] = true
		for j := range g.rules {
			if other := &g.rules[j]; other != r && slices.Contains(other.terminals, separator) {
				return fmt.Errorf("%s: the separator of this list also occurs in %s", r.text, other.text)
			}
		}
	}
	return nil
}

// boundary is the terminal that stands before and after every input, the literature's #.
func (g *Grammar) boundary() Terminal { return Terminal(len(g.terminals)) }

// known returns a terminal of an input, or the one unknown terminal if the grammar does not have it.
func (g *Grammar) known(terminal Terminal) Terminal {
	if terminal >= g.boundary() {
		return g.boundary() + 1
	}
	return terminal
}

func (g *Grammar) columns() int { return len(g.terminals) + 2 }

// invalidHead is the nonterminal of invalid nodes.
func (g *Grammar) invalidHead() int { return len(g.nonterminals) }
