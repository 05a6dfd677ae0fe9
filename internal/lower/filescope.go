package lower

import (
	"maps"
	"math"
	"strconv"
	"sync"

	"floyd/internal/ctype"
	"floyd/internal/diag"
	"floyd/internal/spec"
)

// A fileScope is what the top-level declarations say outside of function bodies, contracts and
// the initialisers of variables. It knows declarations only by their index, so editing one of
// those parts leaves it as it is. Once built it does not change, apart from its memos.
type fileScope struct {
	identity *scopeIdentity
	path     string
	// lacksHeader is set when a system header was not found, so that any name may come from it.
	lacksHeader bool
	names       [namespaces]map[string]*entity
	// defined lists the functions and variables in the order of their first declarations.
	defined []*entity
	records map[*ctype.Record]*recordDigests
	// fragments names each declaration, and indexes leads back from the names.
	fragments []*diag.Fragment
	indexes   map[string]int
	// repeats counts the fragments and the anonymous records that have wanted each name.
	repeats map[string]int

	// logic holds the definitions of patterns, functions, lemmas and sorts.
	logic       *spec.Table
	lemmas      []*Lemma
	findings    []diag.Finding
	suggestions sync.Map
}

// A scopeIdentity tells a file scope from others without keeping it in memory.
type scopeIdentity byte

// An entity is a name at file scope, with all that the unit's declarations say about it.
type entity struct {
	meaning
	name string
	// first and firstPrototype are the indexes of the declarations from which on it is visible, and has a prototype.
	first, firstPrototype int

	// slot is the position in fileScope.defined, or none. A function that only our headers declare has none.
	slot int
	// home is the definition, or else the first declaration.
	home place
	// prototypes are those with annotations.
	prototypes []place
	static     bool
	// stored is set for a variable that the unit defines, with an initialiser or tentatively.
	stored, initialized bool
	// spoiled is set when one of its declarations has an error.
	spoiled bool

	once   sync.Once
	digest Digest
}

const none = -1

// A place is one declarator of a top-level declaration, with the type that it gives.
type place struct {
	index, declarator int
	typ               *ctype.Type
}

// A question asks the file scope for a name. Unless anywhere is set, later declarations do not count.
type question struct {
	name     string
	space    namespace
	anywhere bool
}

// A read is a question with the digest of its answer.
type read struct {
	question
	answer Digest
}

func (f *fileScope) find(asked question, index int) *entity {
	if found := f.names[asked.space][asked.name]; found != nil && (asked.anywhere || found.first <= index) {
		return found
	}
	return nil
}

func (e *entity) meaningAt(index int) meaning {
	seen := e.meaning
	seen.prototyped = e.firstPrototype <= index
	return seen
}

// enter returns the entity of a name, which it adds if need be.
func (f *fileScope) enter(space namespace, name string, index int) *entity {
	found := f.names[space][name]
	if found == nil {
		found = &entity{name: name, first: index, firstPrototype: math.MaxInt, slot: none}
		f.names[space][name] = found
	}
	return found
}

// unique returns a name, with a number if it has been wanted before.
func (f *fileScope) unique(name string) string {
	if f.repeats[name]++; f.repeats[name] > 1 {
		return name + " #" + strconv.Itoa(f.repeats[name])
	}
	return name
}

// nameFragment gives a declaration a name that no other has.
func (f *fileScope) nameFragment(index int, name string) *diag.Fragment {
	if _, taken := f.indexes[name]; taken {
		name = f.unique(name + " (again)")
	}
	f.indexes[name], f.fragments[index] = index, &diag.Fragment{Unit: f.path, Name: name}
	return f.fragments[index]
}

// suggest is remembered, since a renamed global may be missed by every function.
func (f *fileScope) suggest(name string) string {
	if f.logic == nil {
		return diag.Suggest(name, maps.Keys(f.names[ordinary]))
	}
	suggestion, known := f.suggestions.Load(name)
	if !known {
		suggestion = diag.Suggest(name, maps.Keys(f.names[ordinary]))
		f.suggestions.Store(name, suggestion)
	}
	return suggestion.(string)
}

// valueNames lists the variables and constants, in no fixed order.
func (f *fileScope) valueNames() []string {
	var names []string
	for name, found := range f.names[ordinary] {
		if found.kind == globalSymbol || found.kind == constantSymbol {
			names = append(names, name)
		}
	}
	return names
}
