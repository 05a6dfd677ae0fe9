package opg

import (
	"fmt"
	"slices"
	"strings"
)

// A Relation is an entry of the precedence matrix. It holds between two terminals
// that have at most a nonterminal between them.
type Relation uint8

// The precedence relations.
const (
	// Unrelated terminals never follow each other.
	Unrelated Relation = iota
	// Yields (⋖) says that the right terminal is reduced first.
	Yields
	// Equal (≐) says that both belong to one production.
	Equal
	// Takes (⋗) says that the left terminal is reduced first.
	Takes
)

// String returns the relation's usual sign, or a space for Unrelated.
func (r Relation) String() string { return [...]string{" ", "⋖", "≐", "⋗"}[r] }

// Relation returns the entry of the precedence matrix for two terminals.
func (g *Grammar) Relation(left, right Terminal) Relation { return g.matrix[g.cell(left, right)] }

func (g *Grammar) cell(left, right Terminal) int { return int(left)*g.columns() + int(right) }

// A ConflictError says why a grammar is not an operator precedence grammar.
type ConflictError struct {
	// Conflicts are in the order of the matrix, row by row.
	Conflicts []Conflict
}

// A Conflict is a pair of terminals between which more than one relation holds.
type Conflict struct {
	Left, Right string
	Causes      []Cause
}

// A Cause is a production that puts a relation between two terminals.
type Cause struct {
	Relation   Relation
	Production string
}

// Error lists each conflict with its causes, one on a line.
func (e *ConflictError) Error() string {
	var lines []string
	for _, conflict := range e.Conflicts {
		lines = append(lines, fmt.Sprintf("precedence conflict between '%s' and '%s':", conflict.Left, conflict.Right))
		for _, cause := range conflict.Causes {
			lines = append(lines, fmt.Sprintf("\t'%s' %v '%s' because of %s",
				conflict.Left, cause.Relation, conflict.Right, cause.Production))
		}
	}
	return strings.Join(lines, "\n")
}

func (g *Grammar) computeMatrix() error {
	g.matrix = make([]Relation, g.columns()*g.columns())
	var contested []int
	g.eachRelation(func(cell int, relation Relation, _ *rule) {
		if known := g.matrix[cell]; known != Unrelated && known != relation {
			contested = append(contested, cell)
		}
		g.matrix[cell] = relation
	})
	if len(contested) > 0 {
		slices.Sort(contested)
		return g.explainConflicts(slices.Compact(contested))
	}
	for column := range g.columns() {
		if terminal := Terminal(column); terminal != g.boundary() {
			g.matrix[g.cell(g.boundary(), terminal)] = Yields
			g.matrix[g.cell(terminal, g.boundary())] = Takes
		}
	}
	return nil
}

func (g *Grammar) explainConflicts(cells []int) *ConflictError {
	conflicts := make([]Conflict, len(cells))
	for i, cell := range cells {
		conflicts[i] = Conflict{Left: g.terminals[cell/g.columns()], Right: g.terminals[cell%g.columns()]}
	}
	g.eachRelation(func(cell int, relation Relation, r *rule) {
		i, contested := slices.BinarySearch(cells, cell)
		if cause := (Cause{relation, r.text}); contested && !slices.Contains(conflicts[i].Causes, cause) {
			conflicts[i].Causes = append(conflicts[i].Causes, cause)
		}
	})
	return &ConflictError{conflicts}
}

// eachRelation visits every relation that some rule gives rise to.
func (g *Grammar) eachRelation(visit func(cell int, relation Relation, cause *rule)) {
	leftSets, rightSets := g.terminalSets(leftEdge), g.terminalSets(rightEdge)
	for index := range g.rules {
		r := &g.rules[index]
		for i, terminal := range r.terminals {
			for _, left := range rightSets.of(r.gaps[i], r) {
				visit(g.cell(left, terminal), Takes, r)
			}
			for _, right := range leftSets.of(r.gaps[i+1], r) {
				visit(g.cell(terminal, right), Yields, r)
			}
			if i > 0 {
				visit(g.cell(r.terminals[i-1], terminal), Equal, r)
			}
		}
		if r.list {
			visit(g.cell(r.terminals[0], r.terminals[0]), Equal, r)
		}
	}
}

// An edge picks the outermost gap and terminal at one end of a rule.
type edge func(r *rule) (gap, []Terminal)

func leftEdge(r *rule) (gap, []Terminal) {
	return r.gaps[0], r.terminals[:min(1, len(r.terminals))]
}

func rightEdge(r *rule) (gap, []Terminal) {
	return r.gaps[len(r.terminals)], r.terminals[max(0, len(r.terminals)-1):]
}

// terminalSets holds the left or the right terminal set of each nonterminal:
// the terminals that can be outermost at that end of what it derives.
type terminalSets struct {
	grammar *Grammar
	edge    edge
	sets    [][]Terminal
}

func (g *Grammar) terminalSets(end edge) terminalSets {
	s := terminalSets{g, end, make([][]Terminal, len(g.nonterminals))}
	set, seen := make([]Terminal, 0, len(g.rules)), make([]bool, len(s.sets))
	for nonterminal := range s.sets {
		clear(seen)
		s.sets[nonterminal] = slices.Clone(s.collect(set, nonterminal, nil, seen))
	}
	return s
}

// of returns the set for a gap of a rule. Beside a list's separator, that is the set of one item.
func (s terminalSets) of(place gap, r *rule) []Terminal {
	switch {
	case place.empty():
		return nil
	case r.list:
		return s.collect(nil, place.nonterminal, r, make([]bool, len(s.sets)))
	}
	return s.sets[place.nonterminal]
}

// collect appends the set of a nonterminal, as if its derivation could not start with except.
func (s terminalSets) collect(set []Terminal, nonterminal int, except *rule, seen []bool) []Terminal {
	seen[nonterminal] = except == nil
	for _, r := range s.grammar.byHead[nonterminal] {
		if r == except {
			continue
		}
		outer, terminals := s.edge(r)
		set = append(set, terminals...)
		if !outer.empty() && !seen[outer.nonterminal] {
			set = s.collect(set, outer.nonterminal, nil, seen)
		}
	}
	return set
}
