package declare

import (
	"maps"
	"math"
	"strconv"
	"sync"

	"floyd/internal/ctype"
	"floyd/internal/diag"
	"floyd/internal/key"
	"floyd/internal/spec"
	"floyd/internal/syntax"
)

// A FileScope is what the top-level declarations say outside of function bodies, contracts and
// the initialisers of variables. It knows declarations only by their index, so editing one of
// those parts leaves it as it is. Once built it does not change, apart from its memos.
type FileScope struct {
	Identity *ScopeIdentity
	Path     string
	Target   *ctype.Target
	// LacksHeader is set when a system header was not found, so that any name may come from it.
	LacksHeader bool
	Names       [namespaces]map[string]*Entity
	// Defined lists the functions and variables in the order of their first declarations.
	Defined []*Entity
	records map[*ctype.Record]*recordDigests
	// undefined lists the mentions of enumerations before their definitions.
	undefined []*ctype.Type
	// withCode lists the indexes of the declarations with a body or an initialiser.
	withCode []int
	// inHeads holds the tags and the constants that the parameters of a definition declare.
	inHeads map[headName]*Entity
	// contracts holds the annotations on function pointers in each declaration.
	contracts map[int][]*syntax.Annotation
	// Fragments names each declaration, and Indexes leads back from the names.
	Fragments []*diag.Fragment
	Indexes   map[string]int
	// repeats counts the fragments and the anonymous records that have wanted each name.
	repeats map[string]int

	// Logic holds the definitions of patterns, functions, lemmas and sorts.
	Logic       *spec.Table
	Findings    []diag.Finding
	suggestions sync.Map
	// standardTypes holds the signatures that have been asked for, by their letters.
	standardTypes sync.Map
}

// A ScopeIdentity tells a file scope from others without keeping it in memory.
type ScopeIdentity byte

// An Entity is a name at file scope, with all that the unit's declarations say about it.
type Entity struct {
	Meaning
	Name string
	// first and firstPrototype are the indexes of the declarations from which on it is visible, and has a prototype.
	first, firstPrototype int

	// Slot is the position in FileScope.Defined, or None. A function that only our headers declare has none.
	Slot int
	// Home is the definition, or else the first declaration.
	Home Place
	// Prototypes are those with annotations.
	Prototypes []Place
	Static     bool
	// OfPointer is set for the function that holds the contract of a function pointer.
	OfPointer bool
	// Stored is set for a variable that the unit defines, with an initialiser or tentatively.
	Stored, Initialized bool
	// Spoiled is set when one of its declarations has an error.
	Spoiled bool

	once   sync.Once
	digest key.Key
}

// None stands for no index.
const None = -1

// A Place is one declarator of a top-level declaration, with the type that it gives.
type Place struct {
	Index, Declarator int
	Type              *ctype.Type
	// Head is set for the contract of a function pointer. It starts with the parameter list, and has the annotations.
	Head *syntax.Declarator
}

// A Question asks the file scope for a name. Unless Anywhere is set, later declarations do not count.
type Question struct {
	Name     string
	Space    Namespace
	Anywhere bool
}

// A Read is a question with the digest of its answer.
type Read struct {
	Question
	Answer key.Key
}

// Find returns nil for a name that is not visible.
func (f *FileScope) Find(asked Question, index int) *Entity {
	if len(f.inHeads) > 0 {
		if found := f.inHeads[headName{index, asked.Space, asked.Name}]; found != nil {
			return found
		}
	}
	if found := f.Names[asked.Space][asked.Name]; found != nil && (asked.Anywhere || found.first <= index) {
		return found
	}
	return nil
}

// A headName is a name that only the function with an index sees.
type headName struct {
	index int
	space Namespace
	name  string
}

// noteDefinition is told of a function's, with the names that its parameter list declares.
func (f *FileScope) noteDefinition(index int, names BlockNames) {
	f.withCode = append(f.withCode, index)
	for named := names.last; named != nil; named = named.previous {
		if named.Kind == LocalSymbol {
			continue
		}
		if f.inHeads == nil {
			f.inHeads = map[headName]*Entity{}
		}
		f.inHeads[headName{index, named.space, named.Name}] = &Entity{Meaning: named.Meaning, Name: named.Name, Slot: None}
	}
}

func (e *Entity) meaningAt(index int) Meaning {
	seen := e.Meaning
	seen.Prototyped = e.firstPrototype <= index
	return seen
}

// enter returns the entity of a name, which it adds if need be.
func (f *FileScope) enter(space Namespace, name string, index int) *Entity {
	found := f.Names[space][name]
	if found == nil {
		found = &Entity{Name: name, first: index, firstPrototype: math.MaxInt, Slot: None}
		f.Names[space][name] = found
	}
	return found
}

// unique returns a name, with a number if it has been wanted before.
func (f *FileScope) unique(name string) string {
	if f.repeats[name]++; f.repeats[name] > 1 {
		return name + " #" + strconv.Itoa(f.repeats[name])
	}
	return name
}

// nameFragment gives a declaration a name that no other has.
func (f *FileScope) nameFragment(index int, name string) *diag.Fragment {
	if _, taken := f.Indexes[name]; taken {
		name = f.unique(name + " (again)")
	}
	f.Indexes[name], f.Fragments[index] = index, &diag.Fragment{Unit: f.Path, Name: name}
	return f.Fragments[index]
}

// suggest is remembered, since a renamed global may be missed by every function.
func (f *FileScope) suggest(name string) string {
	if f.Logic == nil {
		return diag.Suggest(name, maps.Keys(f.Names[Ordinary]))
	}
	suggestion, known := f.suggestions.Load(name)
	if !known {
		suggestion = diag.Suggest(name, maps.Keys(f.Names[Ordinary]))
		f.suggestions.Store(name, suggestion)
	}
	return suggestion.(string)
}

// ValueNames lists the variables and constants, in no fixed order.
func (f *FileScope) ValueNames() []string {
	var names []string
	for name, found := range f.Names[Ordinary] {
		if found.Kind == GlobalSymbol || found.Kind == ConstantSymbol {
			names = append(names, name)
		}
	}
	return names
}

// Declaration returns one of the annotated prototypes, or for None the home.
func (e *Entity) Declaration(prototype int) Place {
	if prototype == None {
		return e.Home
	}
	return e.Prototypes[prototype]
}
