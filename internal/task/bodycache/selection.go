// Package bodycache lets a new process skip the parsing and the lowering of functions that were verified before.
//
// The key of a function's entry covers its body and all that is outside the bodies of every unit, which is all
// that its task can read. So a function with an entry is cut out of the tokens, or, if what is left
// names it, keeps its head and an empty body. After an edit outside the bodies no entry is
// found, every function gets its rules, and results are reused by their closures' keys.
package bodycache

import (
	"slices"

	"floyd/internal/cache"
	"floyd/internal/cpp"
	"floyd/internal/ir"
	"floyd/internal/key"
	"floyd/internal/limit"
	"floyd/internal/project"
	"floyd/internal/task/outcome"
)

// A Selection says how much of each function must be parsed.
type Selection struct {
	disk *cache.Store
	// context covers the preamble, the entry function, and each unit's options and tokens outside its bodies.
	context       key.Key
	entryFunction string
	units         []*unit
}

type unit struct {
	// Source has all the tokens.
	project.Source
	functions []function
}

type function struct {
	body
	key    cache.Key
	parsed extent
	// entry is set unless the function is parsed whole.
	entry entry
}

// An extent says how much of a function is parsed.
type extent uint8

const (
	whole extent = iota
	headOnly
	omitted
)

// cut returns the tokens that are cut out.
func (f *function) cut() cpp.Span {
	if f.parsed == omitted {
		return cpp.Span{From: f.Head, To: f.To + 1}
	}
	return f.Span
}

// Options say where the entries are, and what else they depend on.
type Options struct {
	Disk *cache.Store
	// Preamble stands for the options, the prover and our own version.
	Preamble []byte
	// Entry names the entry function, if there is one.
	Entry   string
	Workers int
}

// Select preprocesses the sources and looks up their functions. It returns nil if the preprocessor fails.
func Select(sources []project.Source, read cpp.Reader, options Options) *Selection {
	sources = project.Distinct(sources)
	hashed := make([]digests, len(sources))
	limit.Parallel(len(sources), options.Workers, func(i int) {
		defer func() { _ = recover() }() // It happens again when the project reads the source, which reports it.
		tokens := sources[i].Preprocess(read)
		hashed[i], sources[i].Tokens = digestsOf(tokens), tokens
	})
	if slices.ContainsFunc(sources, func(from project.Source) bool { return from.Tokens == nil }) {
		return nil
	}
	context := key.New().Text(string(options.Preamble)).Text(options.Entry)
	for i := range sources {
		sources[i].AddTo(context)
		context.Key(hashed[i].outside)
	}
	s := &Selection{disk: options.Disk, context: context.Sum(), entryFunction: options.Entry}
	for i, from := range sources {
		s.addUnit(from, hashed[i].bodies)
	}
	s.keepNamedHeads()
	return s
}

func (s *Selection) addUnit(from project.Source, bodies []body) {
	added := &unit{from, make([]function, len(bodies))}
	for i, found := range bodies {
		held := &added.functions[i]
		held.body, held.key = found, s.key(len(s.units), i, found)
		if encoded, stored := s.disk.Get(held.key); stored {
			held.parsed, held.entry = omitted, decodeEntry(encoded)
		}
	}
	s.units = append(s.units, added)
}

// key starts alike for all entries of one context, which puts them on one page of the cache.
func (s *Selection) key(unit, index int, of body) cache.Key {
	sum := key.New().Key(s.context).Numbers(int64(unit), int64(index)).Key(of.digest).Sum()
	copy(sum[:2], s.context[:])
	return sum
}

// keepNamedHeads brings back the head of each omitted function whose name is among the tokens that are left.
func (s *Selection) keepNamedHeads() {
	named := map[string]bool{}
	for _, held := range s.units {
		from := 0
		for i := range held.functions {
			if each := &held.functions[i]; each.parsed == omitted {
				addNames(named, held.Tokens, cpp.Span{From: from, To: each.Head})
				from = each.cut().To
			}
		}
		addNames(named, held.Tokens, cpp.Span{From: from, To: held.Tokens.Len()})
	}
	// A contract may name a function in turn. Most name one that is above, so this goes upward.
	for before := -1; len(named) > before; {
		before = len(named)
		for _, held := range s.units {
			for i := range slices.Backward(held.functions) {
				if each := &held.functions[i]; each.parsed == omitted && named[each.entry.name] {
					addNames(named, held.Tokens, cpp.Span{From: each.Head, To: each.From})
					each.parsed = headOnly
				}
			}
		}
	}
}

// addNames adds the identifiers among some tokens, those in annotations included.
func addNames(names map[string]bool, tokens *cpp.Unit, span cpp.Span) {
	var walk func(tokens []cpp.Token)
	walk = func(tokens []cpp.Token) {
		for i := range tokens {
			if tokens[i].Kind == cpp.Identifier {
				names[tokens[i].Text] = true
			}
			walk(tokens[i].Parts())
		}
	}
	if span.From < span.To {
		for chunk := range tokens.Chunks(span.From, span.To) {
			walk(chunk)
		}
	}
}

// Sources returns the sources with the tokens that are left, and the functions that have an empty body for theirs.
func (s *Selection) Sources() (left []project.Source, emptied map[ir.Ref]bool) {
	left, emptied = s.WholeSources(), map[ir.Ref]bool{}
	for i, held := range s.units {
		var spans []cpp.Span
		for j := range held.functions {
			each := &held.functions[j]
			switch last := len(spans) - 1; {
			case each.parsed == whole:
			case last >= 0 && spans[last].To == each.cut().From:
				spans[last].To = each.cut().To
			default:
				spans = append(spans, each.cut())
			}
			if each.parsed == headOnly {
				emptied[ir.Ref{Unit: held.Path, Name: each.entry.name}] = true
			}
		}
		if len(spans) > 0 {
			left[i].Tokens = held.Tokens.Without(spans)
		}
	}
	return left, emptied
}

// WholeSources returns the sources with all their tokens.
func (s *Selection) WholeSources() []project.Source {
	sources := make([]project.Source, len(s.units))
	for i, held := range s.units {
		sources[i] = held.Source
	}
	return sources
}

// Restore makes every function whole, and reports whether any was not.
func (s *Selection) Restore() (wasCut bool) {
	for _, held := range s.units {
		for i := range held.functions {
			wasCut, held.functions[i].parsed = wasCut || held.functions[i].parsed != whole, whole
		}
	}
	return wasCut
}

// Tokens counts those of all sources, whether or not they are parsed.
func (s *Selection) Tokens() (count int) {
	for _, held := range s.units {
		count += held.Tokens.Len()
	}
	return count
}

// Cached returns what an outcome needs in place of the functions that were cut out.
func (s *Selection) Cached() (cached outcome.Cached) {
	tasks := 0
	for _, held := range s.units {
		for i := range held.functions {
			tasks += len(held.functions[i].entry.tasks)
		}
	}
	cached.Rows = make([]outcome.Row, 0, tasks)
	for _, held := range s.units {
		tokens := cpp.Locator{Unit: held.Tokens}
		for i := range held.functions {
			if each := &held.functions[i]; each.parsed != whole {
				each.entry.addTo(&cached, held.Path, &tokens, each.Head)
			}
		}
	}
	return cached
}
