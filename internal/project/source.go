package project

import (
	"slices"
	"sync"

	"floyd/internal/compiler"
	"floyd/internal/cpp"
	"floyd/internal/ctype"
	"floyd/internal/key"
)

// A Source is a translation unit to verify.
type Source struct {
	Path    string
	Options cpp.Options
	// Compiler follows that of each command. A CommandChecker turns it into the target of Options.
	Compiler compiler.Choice
	// Build is nil without a compilation database. Options follow those of each of its commands.
	Build *Build
	// Tokens, if set, stand in for the files in the first version of the unit.
	Tokens *cpp.Unit
	// guard may be nil.
	guard *Guard
}

var sourceSchema = key.NewSchema(
	key.Omit[Source]("only a finding tells of it; units go by their order", "Path"),
	key.Omit[Source]("the key's maker covers the tokens that it reads", "Tokens"),
	key.Omit[Source]("it only guards the limit on memory", "guard"),
	key.Omit[cpp.Options]("it only guards the limit on memory", "Stop"),
	key.Omit[cpp.Options]("they show in the tokens", "IncludeDirs", "Defines"),
	key.Omit[Source]("it only chooses the options, or keeps the source out", "Build", "Compiler"),
	key.Omit[cpp.Options]("they show in the tokens and in the preprocessor's errors", "Macros"),
	ctype.TargetRule,
)

// AddTo adds to a key what decides the meaning of the source's tokens.
func (s *Source) AddTo(to *key.Encoder) { key.Add(to, sourceSchema, s) }

// reserve sets aside memory for parsing so many tokens. It panics if there is none.
func (s Source) reserve(tokens int) (release func()) {
	if s.guard == nil {
		return func() {}
	}
	return s.guard.reserve(s.Path, tokens)
}

// Preprocess returns the source's tokens.
func (s Source) Preprocess(read cpp.Reader) *cpp.Unit {
	if s.Tokens != nil {
		return s.Tokens
	}
	return cpp.Preprocess(s.Path, s.Options, read)
}

// Distinct returns a copy of the sources with only the first of each path.
func Distinct(sources []Source) []Source {
	seen := make(map[string]bool, len(sources))
	return slices.DeleteFunc(slices.Clone(sources), func(from Source) bool {
		repeated := seen[from.Path]
		seen[from.Path] = true
		return repeated
	})
}

// ReadOnce makes a reader safe for concurrent use, and gives every unit the same version of a header.
func ReadOnce(read cpp.Reader) cpp.Reader {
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
