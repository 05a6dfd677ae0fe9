package prover

import (
	"iter"
	"slices"

	"floyd/internal/term"
)

// A factIndex finds the facts that mention a variable. It mirrors one Facts at a time, and moving
// to another costs only the facts in which the two differ.
type factIndex struct {
	entries    []indexedFact     // oldest first
	mentions   map[term.ID][]int // the positions of the entries that mention a variable, rising
	consistent int               // this many of the oldest entries are known to have a model
}

type indexedFact struct {
	facts     *Facts
	variables []term.ID
}

// noVariable stands in for the variables of a formula that has none. Such facts are in every slice.
var noVariable term.ID

func variablesOf(formula *term.Term) []term.ID {
	var variables []term.ID
	term.EachVar(formula, func(variable *term.Term) { variables = append(variables, variable.ID()) })
	if variables == nil {
		return []term.ID{noVariable}
	}
	return variables
}

func (x *factIndex) moveTo(facts *Facts) {
	var added []*Facts
	for ; facts != nil && (facts.count > len(x.entries) || x.entries[facts.count-1].facts != facts); facts = facts.parent {
		added = append(added, facts)
	}
	for _, dropped := range x.entries[facts.size():] {
		for _, variable := range dropped.variables {
			x.mentions[variable] = x.mentions[variable][:len(x.mentions[variable])-1]
		}
	}
	x.entries = x.entries[:facts.size()]
	x.consistent = min(x.consistent, len(x.entries))
	if x.mentions == nil {
		x.mentions = map[term.ID][]int{}
	}
	for _, next := range slices.Backward(added) {
		variables := variablesOf(next.formula)
		for _, variable := range variables {
			x.mentions[variable] = append(x.mentions[variable], len(x.entries))
		}
		x.entries = append(x.entries, indexedFact{next, variables})
	}
}

func (x *factIndex) formulas(positions []int) []*term.Term {
	formulas := make([]*term.Term, len(positions), len(positions)+1)
	for i, position := range positions {
		formulas[i] = x.entries[position].facts.formula
	}
	return formulas
}

// The limits of a nearby slice: its size, and how many facts one variable brings in.
const (
	maxNearby      = 128
	oldestMentions = 8 // preconditions
	newestMentions = 24
	newestFacts    = 4
)

// nearby returns the positions of a bounded number of the facts closest to the seeds,
// and whether those are all the facts connected to them.
func (x *factIndex) nearby(seeds []term.ID) (positions []int, complete bool) {
	complete = true
	positions = x.spread(append(seeds, noVariable), func(mentions []int, taken int) []int {
		switch {
		case taken >= maxNearby && len(mentions) > 0:
			complete = false
			return nil
		case len(mentions) > oldestMentions+newestMentions:
			complete = false
			return slices.Concat(mentions[:oldestMentions], mentions[len(mentions)-newestMentions:])
		}
		return mentions
	})
	return positions, complete
}

// connected returns the positions of all the facts connected to the seeds.
func (x *factIndex) connected(seeds []term.ID) []int {
	return x.spread(append(slices.Clip(seeds), noVariable), func(mentions []int, _ int) []int { return mentions })
}

// spread searches breadth first, and lets choose pick among the facts that mention each variable.
func (x *factIndex) spread(queue []term.ID, choose func(mentions []int, taken int) []int) []int {
	var positions []int
	expanded, taken := map[term.ID]bool{}, map[int]bool{}
	for i := 0; i < len(queue); i++ {
		if expanded[queue[i]] {
			continue
		}
		expanded[queue[i]] = true
		for _, position := range choose(x.mentions[queue[i]], len(positions)) {
			if !taken[position] {
				taken[position] = true
				positions = append(positions, position)
				queue = append(queue, x.entries[position].variables...)
			}
		}
	}
	slices.Sort(positions)
	return positions
}

func (x *factIndex) newestVariables() []term.ID {
	var variables []term.ID
	for _, newest := range slices.Backward(x.entries[max(0, len(x.entries)-newestFacts):]) {
		variables = append(variables, newest.variables...)
	}
	return variables
}

// unchecked yields the connected components that are not known to have a model, other than checked.
func (x *factIndex) unchecked(checked []int) iter.Seq[[]int] {
	return x.components(x.consistent, checked)
}

// components yields the connected components that hold a fact from position start on, other than skipped.
func (x *factIndex) components(start int, skipped []int) iter.Seq[[]int] {
	return func(yield func([]int) bool) {
		covered := make([]bool, len(x.entries)-start)
		cover := func(positions []int) {
			for _, position := range positions {
				if position >= start {
					covered[position-start] = true
				}
			}
		}
		cover(skipped)
		for i := range covered {
			if covered[i] {
				continue
			}
			component := x.connected(x.entries[start+i].variables)
			cover(component)
			if !yield(component) {
				return
			}
		}
	}
}

func (x *factIndex) markConsistent() { x.consistent = len(x.entries) }
