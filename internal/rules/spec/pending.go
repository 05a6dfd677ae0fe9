package spec

import (
	"floyd/internal/cpp"
	"floyd/internal/diag"
	"floyd/internal/rules/ctype"
)

// A Table holds the definitions of one translation unit, over those of the prelude.
type Table struct{}

// NewTable indexes the annotations of DefinitionRole, given in source order.
func NewTable(definitions []Source, file Names) *Table { return &Table{} }

// DefinitionName names an annotation of DefinitionRole, such as "lemma count_append".
func DefinitionName(token cpp.Token) string { return token.Keyword() }

// Problems checks every definition.
func (t *Table) Problems() []diag.Finding { return nil }

// Lemmas returns the user's well-formed lemmas, in order.
func (t *Table) Lemmas() []*Lemma { return nil }

// LemmasFor returns the lemmas that apply to a task.
func (t *Table) LemmasFor(usages ...*Usage) []*Lemma { return nil }

// LemmasBefore returns the lemmas that a lemma's proof may use.
func (t *Table) LemmasBefore(lemma *Lemma) []*Lemma { return nil }

// Agrees reports whether this table gives the answers that the usage records.
func (t *Table) Agrees(usage *Usage) bool { return false }

// A Digest identifies a meaning, whatever its position.
type Digest [16]byte

// A Usage records what some annotations took from a Table.
type Usage struct{}

// Digest covers the definitions and sorts that were used.
func (u *Usage) Digest() Digest { return Digest{} }

// A Scope holds the logical variables of one function.
type Scope struct{}

// NewScope starts a function.
func (t *Table) NewScope() *Scope { return &Scope{} }

// Push enters a C block.
func (s *Scope) Push() {}

// Pop leaves a C block.
func (s *Scope) Pop() {}

// Usage returns what the annotations checked so far have used.
func (s *Scope) Usage() *Usage { return &Usage{} }

// Contract checks a contract.
func (s *Scope) Contract(sources []Source, names Names, result *ctype.Type) (*Contract, *diag.Finding) {
	return &Contract{}, nil
}

// Assertion checks an invariant, an assert or an assume.
func (s *Scope) Assertion(sources []Source, names Names) (*Assertion, *diag.Finding) {
	return &Assertion{}, nil
}

// Use checks a use.
func (s *Scope) Use(source Source, names Names) (*Use, *diag.Finding) { return &Use{}, nil }

// AddressTaken lists the names of the variables whose address an annotation takes.
func AddressTaken(token cpp.Token) []string { return nil }
