package cpp

import (
	"iter"
	"sync/atomic"

	"floyd/internal/compiler"
	"floyd/internal/ctype"
	"floyd/internal/diag"
	"floyd/internal/source"
)

// A Reader returns the undecoded content of the file at a path.
// An error that is fs.ErrNotExist lets the search for a header go on.
type Reader func(path string) (string, error)

// Options holds the flags that the preprocessor heeds.
type Options struct {
	// QuoteDirs come before IncludeDirs, for "FILE" only. AfterDirs come after our own headers.
	QuoteDirs, IncludeDirs, AfterDirs []string
	// Undefines take effect before Defines, and the files of Includes are read after both.
	Undefines, Includes []string
	// Defines are spelled NAME, NAME=VALUE or NAME(PARAMETERS)=VALUE.
	Defines []string
	// Target is nil for the default.
	Target *ctype.Target
	// Macros are predefined beside the target's own.
	Macros compiler.Macros
	// Stop may be nil. Once it is set, preprocessing ends soon, as if a limit had been passed.
	Stop *atomic.Bool
}

// A Unit is a preprocessed translation unit. It is immutable and safe to share.
type Unit struct {
	path     string
	options  Options
	sections []section
	length   int
	// inclusions has an entry for each time that a file was entered.
	inclusions []inclusion
	lookups    []lookup
	macros     *macroTable
	// nonLocal says that some tokens depend on text far from them, so no chunk can be redone alone.
	nonLocal bool
	// renumbered says that there is a #line directive.
	renumbered bool
}

// Target returns the machine that the unit is compiled for.
func (u *Unit) Target() *ctype.Target { return u.options.target() }

func (o Options) target() *ctype.Target {
	if o.Target == nil {
		return ctype.DefaultTarget()
	}
	return o.Target
}

type inclusion struct {
	file *source.File
	// system marks our own headers, and isMain the unit's own file.
	system, isMain bool
	// isRedoneWhole is set if an edit of the file preprocesses the unit again: the way of a conditional
	// in it rests on the text after that, or #pragma pack bears on it.
	isRedoneWhole bool
}

// A lookup records what the Reader answered for one path.
type lookup struct {
	path, content string
	err           error
	file          *source.File
	// refusal is why the content could not be decoded.
	refusal error
}

type chunkProblem struct {
	code     diag.Code
	warning  bool
	endsUnit bool
	message  string
	offset   int32
}

// A Problem is an error or a warning of the preprocessor.
type Problem struct {
	Code    diag.Code
	Warning bool
	// EndsUnit says that the error only takes away the rest of the unit, as an open comment does.
	EndsUnit bool
	Message  string
	source.Location
}

// An Origin says where a token came from.
type Origin struct {
	// Location is the token itself or, for a token of a macro's body, the use of that macro.
	source.Location
	// Macro is the name of that macro, or empty.
	Macro string
	// Definition is where the user defined the macro. Its File is nil if the macro is ours.
	Definition source.Location
}

// A Change says that the old tokens [OldFrom, OldTo) became the new tokens [NewFrom, NewTo).
type Change struct {
	OldFrom, OldTo int
	NewFrom, NewTo int
}

// Len returns the number of tokens.
func (u *Unit) Len() int { return u.length }

// At returns the token at an index, by a binary search. Chunks is faster for many.
func (u *Unit) At(index int) Token {
	holder := u.sections[u.epochOf(index)].atToken(index)
	return holder.tokens[index-int(holder.first)]
}

// Chunks yields the tokens [from, to) in order, as non-empty shared slices
// that the caller must not change.
func (u *Unit) Chunks(from, to int) iter.Seq[[]Token] {
	return func(yield func([]Token) bool) {
		next := from
		goesOn := func(held piece) bool {
			tokens := held.tokens[next-int(held.first):]
			count := min(len(tokens), to-next)
			next += count
			return (count == 0 || yield(tokens[:count:count])) && next < to
		}
		for epoch := u.epochOf(from); next < to; epoch++ {
			// Most ranges lie in one chunk, which the search alone finds.
			holder := &u.sections[epoch]
			first := holder.atToken(next)
			if first.chunk != nil && !goesOn(first) {
				return
			}
			for held := range holder.from(first.index + 1) {
				if !goesOn(held) {
					return
				}
			}
		}
	}
}

// Tokens returns the tokens [from, to), which the caller must not change.
// It copies them only if they span chunks.
func (u *Unit) Tokens(from, to int) []Token {
	var all []Token
	for tokens := range u.Chunks(from, to) {
		if len(tokens) == to-from {
			return tokens
		}
		if all == nil {
			all = make([]Token, 0, to-from)
		}
		all = append(all, tokens...)
	}
	return all
}

// Locate says where the token at an index stands. For an annotation, a part from 1 picks
// one of its Parts. An index or a part past the end means the last one.
func (u *Unit) Locate(index, part int) Origin {
	once := Locator{Unit: u}
	return once.Locate(index, part)
}

// A Locator locates many tokens of a unit, and is quick for one that is near the last.
type Locator struct {
	Unit   *Unit
	epoch  int
	holder piece
}

// Locate is that of the unit.
func (l *Locator) Locate(index, part int) Origin {
	u := l.Unit
	if u.length == 0 {
		return Origin{Location: source.Location{File: u.lookups[0].file}}
	}
	index = max(0, min(index, u.length-1))
	if within := index - int(l.holder.first); l.holder.chunk == nil || within < 0 || within >= len(l.holder.tokens) {
		l.epoch = u.epochOf(index)
		l.holder = u.sections[l.epoch].atToken(index)
	}
	epoch, holder := l.epoch, l.holder
	token := holder.tokens[index-int(holder.first)]
	offset := holder.start + token.offset
	if parts := token.Parts(); part > 0 && parts != nil {
		token = parts[min(part, len(parts))-1]
		offset += token.offset
	}
	origin := Origin{Location: u.location(holder, offset)}
	if token.flags&fromMacro != 0 {
		text := origin.File.Text
		origin.Macro = text[offset:identifierEnd(text, int(offset))]
		origin.Definition = u.definitionOf(u.macros.find(origin.Macro, int32(epoch)))
	}
	return origin
}

func (u *Unit) location(holder piece, offset int32) source.Location {
	return source.Location{File: u.inclusions[holder.inclusion].file, Offset: int(offset)}
}

func (u *Unit) definitionOf(defined *macro) source.Location {
	if defined == nil || defined.system {
		return source.Location{}
	}
	holder := u.sections[defined.epoch].last()
	return u.location(holder, holder.start+holder.width-holder.tail+defined.nameOffset)
}

// IsSystem reports whether the token at an index is from one of our own headers or libc.c.
func (u *Unit) IsSystem(index int) bool {
	return u.inclusions[u.sections[u.epochOf(index)].inclusion].system
}

// Problems returns the errors and warnings in the order of the text: at most 100 of each,
// and any limit that was passed.
func (u *Unit) Problems() []Problem {
	var problems []Problem
	seen := map[bool]int{}
	for i := range u.sections {
		for holder := range u.sections[i].having(0, func(total totals) int32 { return total.problems }) {
			for _, found := range holder.problems {
				if seen[found.warning]++; seen[found.warning] > maxProblems && found.code != diag.Limit {
					continue
				}
				location := u.location(holder, holder.start+found.offset)
				problems = append(problems, Problem{found.code, found.warning, found.endsUnit, found.message, location})
			}
		}
	}
	return problems
}

// Paths returns every path that the Reader was asked for, found or not. The main file is first.
func (u *Unit) Paths() []string {
	paths := make([]string, len(u.lookups))
	for i := range u.lookups {
		paths[i] = u.lookups[i].path
	}
	return paths
}
