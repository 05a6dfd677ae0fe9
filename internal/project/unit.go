package project

import (
	"slices"

	"floyd/internal/cpp"
	"floyd/internal/diag"
	"floyd/internal/lower"
	"floyd/internal/source"
	"floyd/internal/syntax"
)

// A Unit is one version of a source, preprocessed, parsed and given its rules. It is immutable.
type Unit struct {
	Path     string
	Tokens   *cpp.Unit
	File     *syntax.File
	Rules    *lower.Unit
	options  cpp.Options
	problems []cpp.Problem
	// crash says why Floyd itself failed on the source. The unit is then empty.
	crash string
}

func newUnit(from Source, tokens *cpp.Unit, isFinal bool) *Unit {
	parse, giveRules := syntax.Parse, lower.NewUnit
	if isFinal {
		parse, giveRules = syntax.ParseFinal, lower.NewFinalUnit
	}
	file := parse(tokens)
	return &Unit{
		Path: from.Path, options: from.Options, Tokens: tokens, File: file,
		Rules: giveRules(from.Path, tokens, file), problems: tokens.Problems(),
	}
}

// Lookup accepts a nil unit, which defines nothing.
func (u *Unit) Lookup(name string) *lower.Definition {
	if u == nil {
		return nil
	}
	return u.Rules.Lookup(name)
}

// Lemma is Lookup for a lemma.
func (u *Unit) Lemma(name string) *lower.Lemma {
	if u == nil {
		return nil
	}
	for _, lemma := range u.Rules.Lemmas() {
		if lemma.Name == name {
			return lemma
		}
	}
	return nil
}

// IsMisread reports whether the tokens may not be those that a compiler gets. The parser's errors
// spoil only their declaration, but what the preprocessor passes over may change any.
func (u *Unit) IsMisread() bool {
	return slices.ContainsFunc(u.problems, func(problem cpp.Problem) bool { return !problem.Warning && !problem.EndsUnit })
}

// IsUnfinished reports whether a comment, a bracket or a declaration is still open where the unit ends.
func (u *Unit) IsUnfinished() bool {
	if slices.ContainsFunc(u.problems, func(problem cpp.Problem) bool { return problem.EndsUnit }) {
		return true
	}
	if !slices.ContainsFunc(u.Rules.Findings(), func(found diag.Finding) bool { return found.Code == diag.Syntax }) {
		return false
	}
	for declaration := range u.File.All() {
		if declaration.Err != nil && declaration.Offset+int(declaration.Err.Token) >= u.Tokens.Len()-1 {
			return true
		}
	}
	return false
}

// IsTentative reports whether the unit defines a variable without an initialiser.
func (u *Unit) IsTentative(name string) bool {
	definition := u.Lookup(name)
	return definition != nil && definition.Tentative
}

// CallsUnseen reports whether the unit has code that runs without a call, as a constructor does.
func (u *Unit) CallsUnseen() bool {
	if !slices.ContainsFunc(u.Rules.Findings(), func(found diag.Finding) bool { return found.Code == diag.Unsupported }) {
		return false
	}
	for declaration := range u.File.All() {
		if declaration.Err != nil && declaration.Err.IsGlobal {
			return true
		}
	}
	return false
}

// IsProgram reports whether the unit defines main.
func (u *Unit) IsProgram() bool { return IsDefinition(u.Lookup("main")) }

// Start is where a diagnostic about the whole unit points.
func (u *Unit) Start() source.Location { return source.StartOf(u.Path) }
