package task

import (
	"fmt"
	"reflect"
	"slices"
	"sync"

	"floyd/internal/cpp"
	"floyd/internal/diag"
	"floyd/internal/lower"
	"floyd/internal/source"
	"floyd/internal/syntax"
)

// A Source is a translation unit to verify.
type Source struct {
	Path    string
	Options cpp.Options
	// Build is nil without a compilation database. Options follow those of each of its commands.
	Build *Build
	// tokens, if set, stand in for the files in the first version of the unit.
	tokens *cpp.Unit
	// beforeParsing, if set, is told how many tokens are new. It panics if there is no memory for them.
	beforeParsing func(path string, tokens int) (done func())
}

func (s Source) announce(tokens int) (done func()) {
	if s.beforeParsing == nil {
		return func() {}
	}
	return s.beforeParsing(s.Path, tokens)
}

func (s Source) preprocess(read cpp.Reader) *cpp.Unit {
	if s.tokens != nil {
		return s.tokens
	}
	return cpp.Preprocess(s.Path, s.Options, read)
}

// distinct returns a copy of the sources with only the first of each path.
func distinct(sources []Source) []Source {
	seen := make(map[string]bool, len(sources))
	return slices.DeleteFunc(slices.Clone(sources), func(from Source) bool {
		repeated := seen[from.Path]
		seen[from.Path] = true
		return repeated
	})
}

// A unit is one version of a source, preprocessed, parsed and given its rules. It is immutable.
type unit struct {
	Source
	tokens   *cpp.Unit
	file     *syntax.File
	rules    *lower.Unit
	problems []cpp.Problem
	// crash says why Floyd itself failed on the source. The unit is then empty.
	crash string
}

// A revision says how a unit came from the one before it.
type revision struct {
	// Either is nil for a source that appeared or vanished.
	before, after *unit
	// changes is nil when the two units share nothing.
	changes  *lower.Changes
	reparsed int
}

// libraryPath is the Unit in the Refs and Fragments of our own libc.c. No file can have this name.
const libraryPath = "\x00libc.c"

var library = sync.OnceValue(func() *unit { return newUnit(Source{Path: libraryPath}, cpp.Library()) })

func newUnit(from Source, tokens *cpp.Unit) *unit {
	file := syntax.Parse(tokens)
	return &unit{
		Source: from, tokens: tokens, file: file,
		rules: lower.NewUnit(from.Path, tokens, file), problems: tokens.Problems(),
	}
}

// revise brings a unit, which may be nil, up to date with the files.
func revise(before *unit, from Source, read cpp.Reader) (result revision) {
	defer func() {
		if cause := recover(); cause != nil {
			empty := newUnit(from, cpp.PreprocessText(from.Path, ""))
			empty.crash = crashMessage(fmt.Sprint(cause))
			result = revision{before: before, after: empty}
		}
	}()
	if before == nil || before.crash != "" || !sameOptions(before.Options, from.Options) {
		tokens := from.preprocess(read)
		defer from.announce(tokens.Len())()
		after := newUnit(from, tokens)
		return revision{before: before, after: after, reparsed: after.tokens.Len()}
	}
	tokens, edits := before.tokens.Update(read)
	if tokens == before.tokens {
		return revision{before: before, after: before, changes: &lower.Changes{}}
	}
	defer from.announce(tokens.Len() - before.tokens.Len())()
	file, delta := before.file.Reparse(tokens, edits)
	updated, changes := before.rules.Update(tokens, file, delta)
	after := &unit{Source: from, tokens: tokens, file: file, rules: updated, problems: tokens.Problems()}
	return revision{before: before, after: after, changes: &changes, reparsed: delta.Reparsed}
}

func sameOptions(left, right cpp.Options) bool { return reflect.DeepEqual(left, right) }

// lookup accepts a nil unit, which defines nothing.
func (u *unit) lookup(name string) *lower.Definition {
	if u == nil {
		return nil
	}
	return u.rules.Lookup(name)
}

func (u *unit) lemma(name string) *lower.Lemma {
	if u == nil {
		return nil
	}
	for _, lemma := range u.rules.Lemmas() {
		if lemma.Name == name {
			return lemma
		}
	}
	return nil
}

// isMisread reports whether the tokens may not be those that a compiler gets. The parser's errors
// spoil only their declaration, but what the preprocessor passes over may change any.
func (u *unit) isMisread() bool {
	return slices.ContainsFunc(u.problems, func(problem cpp.Problem) bool { return !problem.Warning && !problem.EndsUnit })
}

// isUnfinished reports whether a comment, a bracket or a declaration is still open where the unit ends.
func (u *unit) isUnfinished() bool {
	if slices.ContainsFunc(u.problems, func(problem cpp.Problem) bool { return problem.EndsUnit }) {
		return true
	}
	if !slices.ContainsFunc(u.rules.Findings(), func(found diag.Finding) bool { return found.Code == diag.Syntax }) {
		return false
	}
	for declaration := range u.file.All() {
		if declaration.Err != nil && declaration.Offset+int(declaration.Err.Token) >= u.tokens.Len()-1 {
			return true
		}
	}
	return false
}

func (u *unit) isTentative(name string) bool {
	definition := u.lookup(name)
	return definition != nil && definition.Tentative
}

// callsUnseen reports whether the unit has code that runs without a call, as a constructor does.
func (u *unit) callsUnseen() bool {
	if !slices.ContainsFunc(u.rules.Findings(), func(found diag.Finding) bool { return found.Code == diag.Unsupported }) {
		return false
	}
	for declaration := range u.file.All() {
		if declaration.Err != nil && declaration.Err.IsGlobal {
			return true
		}
	}
	return false
}

// isProgram reports whether the unit defines main.
func (u *unit) isProgram() bool { return isDefinition(u.lookup("main")) }

// start is where a diagnostic about the whole unit points.
func (u *unit) start() source.Location {
	return source.Location{File: &source.File{Path: u.Path}}
}

// changedNames lists the functions and variables that differ, perhaps more than once.
func (r revision) changedNames() []string {
	if r.changes != nil {
		return r.changes.Names
	}
	var names []string
	for _, version := range r.versions() {
		for definition := range version.rules.Definitions() {
			names = append(names, definition.Name)
		}
	}
	return names
}

// changedLemmas lists the lemmas that may differ, perhaps more than once.
func (r revision) changedLemmas() []string {
	if r.changes != nil && !r.changes.Lemmas {
		return nil
	}
	var names []string
	for _, version := range r.versions() {
		for _, lemma := range version.rules.Lemmas() {
			names = append(names, lemma.Name)
		}
	}
	return names
}

func (r revision) versions() []*unit {
	return slices.DeleteFunc([]*unit{r.before, r.after}, func(version *unit) bool { return version == nil })
}

func (r revision) path() string { return r.versions()[0].Path }

// readOnce makes a reader safe for concurrent use, and gives every unit the same version of a header.
func readOnce(read cpp.Reader) cpp.Reader {
	type answer struct {
		content string
		err     error
	}
	var mutex sync.Mutex
	answers := map[string]answer{}
	return func(path string) (string, error) {
		mutex.Lock()
		defer mutex.Unlock()
		known, asked := answers[path]
		if !asked {
			known.content, known.err = read(path)
			answers[path] = known
		}
		return known.content, known.err
	}
}
