package code

import (
	"floyd/internal/cpp"
	"floyd/internal/logic"
	"floyd/internal/lower/declare"
	"floyd/internal/lower/rule"
	"floyd/internal/spec"
	"floyd/internal/syntax"
)

// annotating is what the annotations of a function pass on to the later ones.
type annotating struct {
	// isAnnotated is false in a function without annotations, and after an error in its contract.
	isAnnotated bool
	bindings    spec.Bindings
}

func (a annotating) annotatesAs(other annotating) bool {
	return a.isAnnotated == other.isAnnotated && a.bindings.Equivalent(other.bindings)
}

// annotation lowers an annotation that stands as a statement. Any but assert, assume and use is left unplaced.
func (l *Lowerer) annotation(a *syntax.Annotation) {
	if a.Token.Role() != cpp.StatementRole || !l.isAnnotated {
		return
	}
	switch a.Token.Keyword() {
	case "assert":
		l.Add(rule.Assert{Annotated: l.assertion(a)})
	case "assume":
		l.Add(rule.Assume{Annotated: l.assertion(a)})
	default:
		names := &annotationNames{Lowerer: l}
		if checked, outcome := l.File.Logic.Use(l.bindings, l.sources(a)[0], names); l.accept(outcome) {
			l.Add(rule.Use{Annotated: rule.Annotated[logic.Use]{Meaning: checked, Locals: names.readBy(checked.Readings)}})
		}
	}
}

// assertion checks an assert, an assume or a loop's invariants.
func (l *Lowerer) assertion(written ...*syntax.Annotation) rule.Annotated[logic.Assertion] {
	if !l.isAnnotated {
		return rule.Annotated[logic.Assertion]{}
	}
	names := &annotationNames{Lowerer: l}
	checked, outcome := l.File.Logic.Assertion(l.bindings, l.sources(written...), names)
	if !l.accept(outcome) {
		checked = &logic.Assertion{}
	}
	return rule.Annotated[logic.Assertion]{Meaning: checked, Locals: names.readBy(checked.Readings)}
}

// accept goes on from an annotation, and reports whether it is free of errors.
func (l *Lowerer) accept(outcome spec.Outcome) bool {
	if l.bindings, l.Usages = outcome.Bindings, append(l.Usages, outcome.Usage); outcome.Problem != nil {
		l.Report(*outcome.Problem)
	}
	return outcome.Problem == nil
}

// sources places annotations, and puts in memory the variables whose address they take.
func (l *Lowerer) sources(written ...*syntax.Annotation) []spec.Source {
	sources := make([]spec.Source, len(written))
	for i, a := range written {
		sources[i] = spec.Source{Token: a.Token, Site: l.Site(a)}
		l.Place(a)
		if a.Token.Role() == cpp.ContractRole {
			continue
		}
		for _, name := range spec.AddressTaken(a.Token) {
			if found := l.Names.Find(declare.Ordinary, name); found != nil && found.Kind == declare.LocalSymbol && found.Type.IsScalar() {
				l.requireMemory(found)
			}
		}
	}
	return sources
}
