package lower

import (
	"slices"

	"floyd/internal/cpp"
	"floyd/internal/diag"
	"floyd/internal/logic"
	"floyd/internal/spec"
	"floyd/internal/syntax"
)

// annotating is what the annotations of a function pass on to the later ones.
type annotating struct {
	// isAnnotated is false in a function without annotations, and after an error in its contract.
	isAnnotated bool
	bindings    spec.Bindings
}

func (a annotating) means(other annotating) bool {
	return a.isAnnotated == other.isAnnotated && a.bindings.Equivalent(other.bindings)
}

// annotation lowers an annotation that stands as a statement. Any but assert, assume and use is left unplaced.
func (l *lowerer) annotation(a *syntax.Annotation) {
	if a.Token.Role() != cpp.StatementRole || !l.isAnnotated {
		return
	}
	switch a.Token.Keyword() {
	case "assert":
		l.add(assert{l.assertion(a)})
	case "assume":
		l.add(assume{l.assertion(a)})
	default:
		names := &annotationNames{lowerer: l}
		if checked, outcome := l.file.logic.Use(l.bindings, l.sources(a)[0], names); l.accept(outcome) {
			l.add(use{annotated[logic.Use]{checked, names.readBy(checked.Readings)}})
		}
	}
}

// assertion checks an assert, an assume or a loop's invariants.
func (l *lowerer) assertion(written ...*syntax.Annotation) annotated[logic.Assertion] {
	if !l.isAnnotated {
		return annotated[logic.Assertion]{}
	}
	names := &annotationNames{lowerer: l}
	checked, outcome := l.file.logic.Assertion(l.bindings, l.sources(written...), names)
	if !l.accept(outcome) {
		checked = &logic.Assertion{}
	}
	return annotated[logic.Assertion]{checked, names.readBy(checked.Readings)}
}

// accept goes on from an annotation, and reports whether it is free of errors.
func (l *lowerer) accept(outcome spec.Outcome) bool {
	if l.bindings, l.usages = outcome.Bindings, append(l.usages, outcome.Usage); outcome.Problem != nil {
		l.report(*outcome.Problem)
	}
	return outcome.Problem == nil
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
			if found := l.names.find(ordinary, name); found != nil && found.kind == localSymbol && found.typ.IsScalar() {
				l.requireMemory(found)
			}
		}
	}
	return sources
}

func (l *lowerer) place(a *syntax.Annotation) {
	if l.placed == nil {
		l.placed = map[diag.Site]bool{}
	}
	if !l.placed[l.site(a)] && a.Token.Role() != cpp.DefinitionRole {
		l.annotations++
	}
	l.placed[l.site(a)] = true
}

// checkPlaced reports each annotation of a declaration that nothing has read.
func (l *lowerer) checkPlaced(top *syntax.TopLevel) {
	unplaced := int(top.AnnotationCount) - l.annotations
	for range top.Definitions() {
		unplaced--
	}
	if unplaced == 0 {
		return
	}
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
