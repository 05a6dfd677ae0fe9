package spec

import (
	"floyd/internal/ctype"
	"floyd/internal/diag"
	"floyd/internal/logic"
)

// A Scope checks the annotations of one function in source order, the contract first.
type Scope struct {
	table    *Table
	bindings Bindings
	blocks   []Bindings
	usages   []*Usage
}

// NewScope starts a function.
func (t *Table) NewScope() *Scope { return &Scope{table: t} }

// Push enters a C block.
func (s *Scope) Push() { s.blocks = append(s.blocks, s.bindings) }

// Pop leaves a C block.
func (s *Scope) Pop() {
	last := len(s.blocks) - 1
	s.bindings, s.blocks = s.bindings.Leave(s.blocks[last]), s.blocks[:last]
}

// Usage returns what the annotations checked so far have used.
func (s *Scope) Usage() *Usage {
	if joined := JoinUsages(s.usages...); joined != nil {
		return joined
	}
	return &Usage{}
}

// Contract checks a contract, given as one or more comments.
func (s *Scope) Contract(sources []Source, names Names, result *ctype.Type) (*logic.Contract, *diag.Finding) {
	contract, outcome := s.table.Contract(sources, names, result)
	return contract, s.advance(outcome)
}

// Assertion checks an invariant, an assert or an assume.
func (s *Scope) Assertion(sources []Source, names Names) (*logic.Assertion, *diag.Finding) {
	assertion, outcome := s.table.Assertion(s.bindings, sources, names)
	return assertion, s.advance(outcome)
}

// Use checks a use.
func (s *Scope) Use(source Source, names Names) (*logic.Use, *diag.Finding) {
	use, outcome := s.table.Use(s.bindings, source, names)
	return use, s.advance(outcome)
}

// Finish ends a function whose annotations had no error.
func (s *Scope) Finish() *diag.Finding { return s.Usage().UnreadName() }

func (s *Scope) advance(outcome Outcome) *diag.Finding {
	s.bindings, s.usages = outcome.Bindings, append(s.usages, outcome.Usage)
	return outcome.Problem
}
