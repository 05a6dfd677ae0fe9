// Package catalog indexes the functions, patterns and lemmas of a translation unit. From their text alone
// it tells what each rests on, and which lemmas bear on a task. It checks none of them.
package catalog

import (
	"floyd/internal/cpp"
	"floyd/internal/diag"
	"floyd/internal/key"
	"floyd/internal/logic/native"
	"floyd/internal/syntax/annotation"
)

// A Kind is a name space of definitions.
type Kind uint8

// The kinds of definition.
const (
	Function Kind = iota
	Pattern
	Lemma
)

func (k Kind) String() string { return [...]string{"function", "pattern", "lemma"}[k] }

// A Ref names a definition.
type Ref struct {
	Kind Kind
	Name string
}

// RefOf returns what an annotation defines, if it is a function, a pattern or a lemma. It does not parse it.
func RefOf(token cpp.Token) (Ref, bool) {
	for kind := Function; kind <= Lemma; kind++ {
		if token.Keyword() == kind.String() && len(token.Parts()) > 1 {
			return Ref{kind, token.Parts()[1].Text}, true
		}
	}
	return Ref{}, false
}

// A Catalog holds definitions in source order. Once they are all added, it is safe for concurrent use.
type Catalog struct {
	builtin  func() *Catalog
	namesInC func(*annotation.Annotation) key.Key

	byRef       map[Ref]*Definition
	all, lemmas []*Definition
}

// New returns an empty catalog. Builtin returns, on first need, the one that lies beneath it, and is nil for that one.
// NamesInC returns a key of what the C names in a definition mean.
func New(builtin func() *Catalog, namesInC func(*annotation.Annotation) key.Key) *Catalog {
	return &Catalog{builtin: builtin, namesInC: namesInC, byRef: map[Ref]*Definition{}}
}

// Add adds the definition that a token holds. It returns nil if the catalog has its name already.
func (c *Catalog) Add(ref Ref, token cpp.Token, site diag.Site) *Definition {
	if c.byRef[ref] != nil {
		return nil
	}
	added := newDefinition(c, ref, token, site)
	c.byRef[ref], c.all = added, append(c.all, added)
	if ref.Kind == Lemma {
		c.lemmas = append(c.lemmas, added)
	}
	return added
}

// Own returns the catalog's own definition of a name, or nil.
func (c *Catalog) Own(ref Ref) *Definition { return c.byRef[ref] }

// Find returns the catalog's own definition or else the built-in one. It returns nil for a native function or atom.
func (c *Catalog) Find(ref Ref) *Definition {
	if found := c.byRef[ref]; found != nil || c.builtin == nil || isNative(ref) {
		return found
	}
	return c.builtin().byRef[ref]
}

func isNative(ref Ref) bool {
	return ref.Kind == Function && native.Lookup(ref.Name) != nil || ref.Kind == Pattern && (ref.Name == "array" || ref.Name == "block")
}

// Names lists the definitions of one kind, the built-in ones last.
func (c *Catalog) Names(kind Kind) []string {
	var names []string
	for _, each := range c.all {
		if each.Kind == kind {
			names = append(names, each.Name)
		}
	}
	if c.builtin != nil {
		names = append(names, c.builtin().Names(kind)...)
	}
	return names
}
