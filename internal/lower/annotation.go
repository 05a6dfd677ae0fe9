package lower

import (
	"math/big"
	"slices"

	"floyd/internal/cpp"
	"floyd/internal/ctype"
	"floyd/internal/diag"
	"floyd/internal/ir"
	"floyd/internal/logic"
	"floyd/internal/spec"
	"floyd/internal/syntax"
)

// annotation lowers an annotation that stands as a statement. Any but assert, assume and use is left unplaced.
func (l *lowerer) annotation(a *syntax.Annotation) {
	if a.Token.Role() != cpp.StatementRole || l.logic == nil {
		return
	}
	switch a.Token.Keyword() {
	case "assert":
		l.emit(&ir.Assert{Assertion: l.assertion(a)})
	case "assume":
		l.emit(&ir.Assume{Assertion: l.assertion(a)})
	default:
		use, problem := l.logic.Use(l.sources(a)[0], annotationNames{l})
		if problem != nil {
			l.report(*problem)
			return
		}
		l.noteReadings(use.Readings)
		l.emit(&ir.Use{Lemma: use})
	}
}

// assertion checks an assert, an assume or a loop's invariants.
func (l *lowerer) assertion(written ...*syntax.Annotation) *logic.Assertion {
	if l.logic == nil {
		return nil
	}
	assertion, problem := l.logic.Assertion(l.sources(written...), annotationNames{l})
	if problem != nil {
		l.report(*problem)
		return &logic.Assertion{}
	}
	l.noteReadings(assertion.Readings)
	return assertion
}

// sources places annotations, and puts in memory the variables whose address they take.
func (l *lowerer) sources(written ...*syntax.Annotation) []spec.Source {
	sources := make([]spec.Source, len(written))
	for i, a := range written {
		sources[i] = spec.Source{Token: a.Token, Site: l.site(a)}
		l.place(a)
		if a.Token.Role() == cpp.ContractRole {
			continue
		}
		for _, name := range spec.AddressTaken(a.Token) {
			if found := l.visible[ordinary][name]; found != nil && found.kind == localSymbol && !found.variable.InMemory {
				l.requireMemory(found.declarator)
			}
		}
	}
	return sources
}

func (l *lowerer) place(a *syntax.Annotation) {
	if l.placed == nil {
		l.placed = map[diag.Site]bool{}
	}
	l.placed[l.site(a)] = true
}

func (l *lowerer) noteReadings(readings []logic.Reading) {
	for _, reading := range readings {
		if reading.Kind == logic.GlobalAddress {
			l.mentioned.add(reading.Global)
		}
	}
}

// checkPlaced reports each annotation of a declaration that nothing has read.
func (l *lowerer) checkPlaced(top *syntax.TopLevel) {
	for a := range top.Annotations() {
		if !l.placed[l.site(a.At)] && a.Token.Role() != cpp.DefinitionRole {
			l.report(diag.Finding{Code: diag.Syntax, Message: whereItBelongs(a.Token), Site: l.site(a)})
		}
	}
}

func whereItBelongs(token cpp.Token) string {
	keyword := token.Keyword()
	switch token.Role() {
	case cpp.ContractRole:
		return "a contract belongs above a function, before its body, or before the ';' of a prototype at file scope"
	case cpp.MarkRole:
		return "'" + keyword + "' belongs just above a function"
	case cpp.InvariantRole:
		return "an invariant belongs just before a loop"
	case cpp.StatementRole:
		return "'" + keyword + "' belongs among the statements of a function"
	}
	keywords := []string{
		"rule", "requires", "ensures", "verify", "skip", "inv", "invariant",
		"assert", "assume", "use", "var", "pattern", "function", "lemma",
	}
	return "an annotation cannot start with '" + keyword + "'" + diag.Suggest(keyword, slices.Values(keywords))
}

// annotationNames shows the annotations of a function C's names, as they are where the lowerer stands.
type annotationNames struct{ *lowerer }

// Lookup implements spec.Names.
func (n annotationNames) Lookup(name string) (spec.Symbol, bool) {
	return n.lookup(ordinary, name).forAnnotations(n.file.path)
}

// Tag implements spec.Names.
func (n annotationNames) Tag(tag string) *ctype.Type {
	if found := n.lookup(tags, tag); found != nil {
		return found.typ
	}
	if found := n.ask(question{name: tag, space: tags, anywhere: true}); found != nil {
		return found.typ
	}
	return nil
}

// Visible implements spec.Names.
func (n annotationNames) Visible() []string {
	return slices.AppendSeq(n.file.valueNames(), n.localNames())
}

// fileNames shows the logic's definitions every name at file scope.
type fileNames struct{ *fileScope }

// Lookup implements spec.Names.
func (n fileNames) Lookup(name string) (spec.Symbol, bool) {
	found := n.names[ordinary][name]
	if found == nil {
		return spec.Symbol{}, false
	}
	return (&symbol{meaning: found.meaning, linkName: name}).forAnnotations(n.path)
}

// Tag implements spec.Names.
func (n fileNames) Tag(tag string) *ctype.Type {
	if found := n.names[tags][tag]; found != nil {
		return found.typ
	}
	return nil
}

// Visible implements spec.Names.
func (n fileNames) Visible() []string { return n.valueNames() }

// forAnnotations describes a symbol, which may be nil, to package spec.
func (s *symbol) forAnnotations(unit string) (spec.Symbol, bool) {
	if s == nil {
		return spec.Symbol{}, false
	}
	described := spec.Symbol{Kind: spec.GlobalSymbol, Type: s.typ}
	switch {
	case s.kind == localSymbol:
		described.Kind, described.Slot, described.InMemory = spec.LocalSymbol, s.variable.Slot, s.variable.InMemory
		if s.parameter {
			described.Kind = spec.ParameterSymbol
		}
		return described, true
	case s.kind == functionSymbol:
		described.Kind = spec.FunctionSymbol
	case s.kind == typeSymbol:
		described.Kind = spec.TypedefSymbol
	case s.kind == constantSymbol && s.known:
		described.Kind = spec.ConstantSymbol
	default:
		// A broken name or an unknown constant passes for a variable of its unmodelled type, which has no value.
		described.Global = ir.Ref{Unit: unit, Name: s.linkName}
	}
	if s.known && s.typ.Scalar.Signed() {
		described.Value = big.NewInt(s.value)
	} else if s.known {
		described.Value = new(big.Int).SetUint64(uint64(s.value))
	}
	return described, true
}
