package spec

import (
	"slices"
	"strconv"

	"floyd/internal/ctype"
	"floyd/internal/diag"
	"floyd/internal/logic"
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
	// assertions counts the invariants, asserts and assumes so far.
	assertions int
	// entry is the contract's precondition, or nil.
	entry *logic.Assertion
	// idle holds the names that an assertion's equation bound, and that nothing has used since.
	idle []*annotation.Expr
}

// A binding is a logical variable that later annotations can see.
type binding struct {
	name  string
	first *annotation.Expr
	term  *term.Term
	ctype *ctype.Type
	width width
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
func (s *Scope) Contract(sources []Source, names Names, result *ctype.Type) (contract *logic.Contract, problem *diag.Finding) {
	c := checker{table: s.table, names: names, scope: s, kind: annotation.Contract, result: result}
	problem = attempt(sources[0].Site, func() { contract = c.contract(sources) })
	return contract, problem
}

// Assertion checks an invariant, an assert or an assume.
func (s *Scope) Assertion(sources []Source, names Names) (assertion *logic.Assertion, problem *diag.Finding) {
	c := checker{table: s.table, names: names, scope: s}
	problem = attempt(sources[0].Site, func() { assertion = c.assertion(sources) })
	return assertion, problem
}

// Use checks a use.
func (s *Scope) Use(source Source, names Names) (use *logic.Use, problem *diag.Finding) {
	c := checker{table: s.table, names: names, scope: s, kind: annotation.Use}
	problem = attempt(source.Site, func() { use = c.use(source) })
	return use, problem
}

// Finish ends a function whose annotations had no error. It reports a new name that made
// an assertion true for nothing, as in "assert cuont = 4".
func (s *Scope) Finish() *diag.Finding {
	if len(s.idle) == 0 {
		return nil
	}
	name := s.idle[0]
	return &diag.Finding{Code: diag.Type, Site: name.Site,
		Message: "unknown name '" + name.Name + "'; as a new logical variable it would make this equation true, and nothing else uses it"}
}

func (s *Scope) lookup(name string) *binding {
	if s.kept[name] == 0 {
		return nil
	}
	for i := len(s.bindings) - 1; i >= 0; i-- {
		if s.bindings[i].name == name {
			s.idle = slices.DeleteFunc(s.idle, func(idle *annotation.Expr) bool { return idle == s.bindings[i].first })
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
		s.bindings = append(s.bindings, binding{v.name, v.first, v.term, v.ctype, v.width})
	}
}

// unusedName names a term's variable so that it differs from all that are kept.
func (s *Scope) unusedName(name string) string {
	if count := s.kept[name]; count > 0 {
		return name + "#" + strconv.Itoa(count+1)
	}
	return name
}
