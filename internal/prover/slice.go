package prover

import (
	"iter"
	"slices"

	"floyd/internal/term"
)

// A factIndex finds the facts that mention a variable. It mirrors one Facts at a time, and moving
// to another costs only the facts in which the two differ.
type factIndex struct {
	entries    []indexedFact // oldest first
	variables  map[term.ID]*variable
	known      map[term.ID]*indexedFormula
	tangles    map[term.ID][]*variable
	consistent int // this many of the oldest entries are known to have a model

	visit      int // counts the passes that mark variables and entries
	numberings map[numbering]*term.Term
	scratch    []*term.Term
}

type indexedFact struct {
	*indexedFormula
	facts *Facts
	visit int
}

func newFactIndex() factIndex {
	return factIndex{variables: map[term.ID]*variable{}, numberings: map[numbering]*term.Term{}}
}

func (x *factIndex) moveTo(facts *Facts) {
	var added []*Facts
	for ; facts != nil && (facts.count > len(x.entries) || x.entries[facts.count-1].facts != facts); facts = facts.parent {
		added = append(added, facts)
	}
	for _, dropped := range x.entries[facts.Len():] {
		for _, each := range dropped.variables {
			each.mentions = each.mentions[:len(each.mentions)-1]
		}
	}
	x.entries = x.entries[:facts.Len()]
	x.consistent = min(x.consistent, len(x.entries))
	for _, next := range slices.Backward(added) {
		formula := x.indexed(next.formula)
		for _, each := range formula.variables {
			each.mentions = append(each.mentions, len(x.entries))
		}
		x.entries = append(x.entries, indexedFact{indexedFormula: formula, facts: next})
	}
}

func (x *factIndex) formulas(positions []int) []*term.Term {
	formulas := make([]*term.Term, len(positions))
	for i, position := range positions {
		formulas[i] = x.entries[position].formula
	}
	return formulas
}

// query returns the facts at some positions, and the denial of a goal if there is one.
func (x *factIndex) query(positions []int, denial *indexedFormula) []*indexedFormula {
	query := make([]*indexedFormula, len(positions), len(positions)+1)
	for i, position := range positions {
		query[i] = x.entries[position].indexedFormula
	}
	if denial != nil && !denial.formula.IsTrue() {
		query = append(query, denial)
	}
	return query
}

// nearby returns the positions of a bounded number of the facts closest to the seeds,
// and whether those are all the facts connected to them.
func (x *factIndex) nearby(seeds []*variable) (positions []int, complete bool) {
	complete = true
	positions = x.spread(seeds, func(mentions []int, taken int) []int {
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
func (x *factIndex) connected(seeds []*variable) []int {
	return x.spread(seeds, func(mentions []int, _ int) []int { return mentions })
}

// spread searches breadth first, and lets choose pick among the facts that mention each variable.
func (x *factIndex) spread(seeds []*variable, choose func(mentions []int, taken int) []int) []int {
	var positions []int
	x.visit++
	queue := append(slices.Clip(seeds), x.noVariable())
	for i := 0; i < len(queue); i++ {
		if queue[i].visit == x.visit {
			continue
		}
		queue[i].visit = x.visit
		for _, position := range choose(queue[i].mentions, len(positions)) {
			if entry := &x.entries[position]; entry.visit != x.visit {
				entry.visit = x.visit
				positions, queue = append(positions, position), append(queue, entry.variables...)
			}
		}
	}
	slices.Sort(positions)
	return positions
}

func (x *factIndex) newestVariables() []*variable {
	var variables []*variable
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
