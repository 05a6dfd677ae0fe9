package project

import (
	"reflect"
	"slices"

	"floyd/internal/cpp"
	"floyd/internal/diag"
	"floyd/internal/lower"
)

// A Revision says how a unit came from the one before it.
type Revision struct {
	// Either is nil for a source that appeared or vanished.
	Before, After *Unit
	// changes is nil when the two units share nothing.
	changes  *lower.Changes
	Reparsed int
}

// revise brings a unit, which may be nil, up to date with the files.
func revise(before *Unit, from Source, read cpp.Reader, isFinal bool) (result Revision) {
	defer func() {
		if cause := recover(); cause != nil {
			empty := newUnit(from, cpp.PreprocessText(from.Path, ""), isFinal)
			empty.crash = diag.CrashMessage(cause)
			result = Revision{Before: before, After: empty}
		}
	}()
	if before == nil || before.crash != "" || !sameOptions(before.options, from.Options) {
		tokens := from.Preprocess(read)
		defer from.reserve(tokens.Len())()
		after := newUnit(from, tokens, isFinal)
		return Revision{Before: before, After: after, Reparsed: after.Tokens.Len()}
	}
	tokens, edits := before.Tokens.Update(read)
	if tokens == before.Tokens {
		return Revision{Before: before, After: before, changes: &lower.Changes{}}
	}
	defer from.reserve(tokens.Len() - before.Tokens.Len())()
	file, delta := before.File.Reparse(tokens, edits)
	updated, changes := before.Rules.Update(tokens, file, delta)
	after := &Unit{Path: from.Path, options: from.Options, Tokens: tokens, File: file, Rules: updated, problems: tokens.Problems()}
	return Revision{Before: before, After: after, changes: &changes, Reparsed: delta.Reparsed}
}

func sameOptions(left, right cpp.Options) bool { return reflect.DeepEqual(left, right) }

// ChangedNames lists the functions and variables that differ, perhaps more than once.
func (r Revision) ChangedNames() []string {
	if r.changes != nil {
		return r.changes.Names
	}
	var names []string
	for _, version := range r.versions() {
		for definition := range version.Rules.Definitions() {
			names = append(names, definition.Name)
		}
	}
	return names
}

// ChangedLemmas lists the lemmas that may differ, perhaps more than once.
func (r Revision) ChangedLemmas() []string {
	if r.changes != nil && !r.changes.Lemmas {
		return nil
	}
	var names []string
	for _, version := range r.versions() {
		for _, lemma := range version.Rules.Lemmas() {
			names = append(names, lemma.Name)
		}
	}
	return names
}

func (r Revision) versions() []*Unit {
	return slices.DeleteFunc([]*Unit{r.Before, r.After}, func(version *Unit) bool { return version == nil })
}

// Path returns that of the source.
func (r Revision) Path() string { return r.versions()[0].Path }
