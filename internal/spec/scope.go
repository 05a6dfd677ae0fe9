package spec

import (
	"floyd/internal/ctype"
	"floyd/internal/diag"
	"floyd/internal/logic"
	"floyd/internal/syntax/annotation"
)

// An Outcome is what checking an annotation of a function gives besides its meaning. It is immutable.
type Outcome struct {
	// Bindings are those for the next annotation, after an error too.
	Bindings Bindings
	// Usage is that of this annotation alone.
	Usage *Usage
	// Problem is the error, if there is one. Then the meaning is nil.
	Problem *diag.Finding
}

// A scope is the outcome of an annotation while it is being checked.
type scope struct {
	Bindings
	usage Usage
}

// Contract checks a function's contract, given as one or more comments.
func (t *Table) Contract(sources []Source, names Names, result *ctype.Type) (contract *logic.Contract, outcome Outcome) {
	c := checker{table: t, names: names, kind: annotation.Contract, result: result}
	outcome = c.inFunction(Bindings{}, sources[0].Site, func() { contract = c.contract(sources) })
	return contract, outcome
}

// Assertion checks an invariant, an assert or an assume. Only the sites in what it gives depend on where the annotation stands.
func (t *Table) Assertion(before Bindings, sources []Source, names Names) (assertion *logic.Assertion, outcome Outcome) {
	c := checker{table: t, names: names, origin: sources[0].Site.Token}
	outcome = c.inFunction(before, sources[0].Site, func() { assertion = c.assertion(sources) })
	return assertion, outcome
}

// Use checks a use.
func (t *Table) Use(before Bindings, source Source, names Names) (use *logic.Use, outcome Outcome) {
	c := checker{table: t, names: names, kind: annotation.Use}
	outcome = c.inFunction(before, source.Site, func() { use = c.use(source) })
	return use, outcome
}

func (c *checker) inFunction(before Bindings, site diag.Site, check func()) Outcome {
	c.scope = &scope{Bindings: before}
	problem := attempt(site, check)
	return Outcome{c.scope.Bindings, &c.scope.usage, problem}
}

// lookup returns the variable that an earlier annotation bound to a name, or nil.
func (s *scope) lookup(name string) *binding {
	found := s.find(name)
	if found != nil && found.onlyDefined {
		s.usage.read = append(s.usage.read, found.term.ID())
	}
	return found
}

// keep notes that a variable holds its value after its annotation.
func (s *scope) keep(v *variable) {
	s.Bindings = s.Bindings.keep(v)
	if v.onlyDefined {
		s.usage.unread = append(s.usage.unread, definedName{v.name, v.term.ID(), v.first.Site})
	}
}
