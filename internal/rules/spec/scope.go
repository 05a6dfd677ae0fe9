package spec

import (
	"slices"
	"strconv"

	"floyd/internal/diag"
	"floyd/internal/rules/ctype"
	"floyd/internal/syntax/annotation"
	"floyd/internal/term"
)

// A Scope holds the logical variables of one function. Its annotations are checked in
// source order, the contract first. It is not safe for concurrent use.
type Scope struct {
	table    *Table
	usage    Usage
	bindings []binding
	// blocks holds the number of bindings at the start of each open block.
	blocks []int
	// kept counts, by name, the variables that have outlived their annotation.
	kept map[string]int
	// nodes holds the struct that each pattern with a shape was last used for.
	nodes     map[*definition]*ctype.Type
	seesStack bool
}

// A binding is a logical variable that later annotations can see.
type binding struct {
	name  string
	term  *term.Term
	ctype *ctype.Type
}

// NewScope starts a function.
func (t *Table) NewScope() *Scope { return &Scope{table: t} }

// Push enters a C block.
func (s *Scope) Push() { s.blocks = append(s.blocks, len(s.bindings)) }

// Pop leaves a C block.
func (s *Scope) Pop() {
	last := len(s.blocks) - 1
	s.bindings, s.blocks = s.bindings[:s.blocks[last]], s.blocks[:last]
}

// Usage returns what the annotations checked so far have used.
func (s *Scope) Usage() *Usage { return &Usage{answers: slices.Clone(s.usage.answers)} }

// Contract checks a contract, given as one or more comments.
func (s *Scope) Contract(sources []Source, names Names, result *ctype.Type) (contract *Contract, problem *diag.Finding) {
	c := checker{table: s.table, names: names, scope: s, kind: annotation.Contract, result: result}
	problem = attempt(func() { contract = c.contract(sources) })
	return contract, problem
}

// Assertion checks an invariant, an assert or an assume.
func (s *Scope) Assertion(sources []Source, names Names) (assertion *Assertion, problem *diag.Finding) {
	c := checker{table: s.table, names: names, scope: s}
	problem = attempt(func() { assertion = c.assertion(sources) })
	return assertion, problem
}

// Use checks a use.
func (s *Scope) Use(source Source, names Names) (use *Use, problem *diag.Finding) {
	c := checker{table: s.table, names: names, scope: s, kind: annotation.Use}
	problem = attempt(func() { use = c.use(source) })
	return use, problem
}

func (s *Scope) lookup(name string) *binding {
	if s.kept[name] == 0 {
		return nil
	}
	for i := len(s.bindings) - 1; i >= 0; i-- {
		if s.bindings[i].name == name {
			return &s.bindings[i]
		}
	}
	return nil
}

// keep notes that a variable holds its value after its annotation.
func (s *Scope) keep(v *variable) {
	if s.kept == nil {
		s.kept = map[string]int{}
	}
	s.kept[v.name]++
	if !v.isLocal() {
		s.bindings = append(s.bindings, binding{v.name, v.term, v.ctype})
	}
}

// unusedName names a term's variable so that it differs from all that are kept.
func (s *Scope) unusedName(name string) string {
	if count := s.kept[name]; count > 0 {
		return name + "#" + strconv.Itoa(count+1)
	}
	return name
}
