package exec

import (
	"slices"

	"floyd/internal/config"
	"floyd/internal/diag"
	"floyd/internal/ir"
	"floyd/internal/memory"
	"floyd/internal/prover"
	"floyd/internal/term"
)

// An Assumption is vacuous if runs reach it and none gets past it.
type Assumption struct {
	site      diag.Site
	loop      *ir.Loop
	satisfied bool
}

// NoteAssumption ends a path that an assumption has made infeasible, and remembers that.
func (m *Machine) NoteAssumption(p *config.Path, before *memory.State, site diag.Site) error {
	satisfied := p.Facts() == before.Facts() || !p.IsRefuted()
	if satisfied || before.Prove(term.False).Status != prover.Proved {
		m.addAssumption(Assumption{site, p.Loop.Task(), satisfied})
	}
	if !satisfied {
		return config.ErrEnded
	}
	return nil
}

func (m *Machine) addAssumption(added Assumption) {
	m.tally.Assumptions++
	m.assumptions = added.Among(m.assumptions)
	if m.memo.Runs != nil {
		m.memo.Runs.NoteAssumption(added)
	}
}

// Among returns the list with the assumption in it, satisfied if it ever was.
func (added Assumption) Among(list []Assumption) []Assumption {
	at := slices.IndexFunc(list, func(known Assumption) bool { return known.site.Same(added.site) })
	if at < 0 {
		return append(list, added)
	}
	list[at].satisfied = list[at].satisfied || added.satisfied
	return list
}

func (m *Machine) warnOfVacuity() {
	for _, each := range m.assumptions {
		if !each.satisfied {
			message := "nothing satisfies this, so whatever comes after it is proved for no run"
			m.add(Finding{Finding: diag.Finding{Code: diag.Vacuous, Warning: true, Message: message, Site: each.site}, Loop: each.loop})
		}
	}
}

// RepeatAssumption notes an assumption of code that a memo has skipped for a path.
func (m *Machine) RepeatAssumption(p *config.Path, made Assumption) {
	made.loop = p.Loop.Task()
	m.addAssumption(made)
}
