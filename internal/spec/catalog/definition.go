package catalog

import (
	"slices"
	"sync"

	"floyd/internal/cpp"
	"floyd/internal/diag"
	"floyd/internal/key"
	"floyd/internal/logic/native"
	"floyd/internal/syntax/annotation"
)

// A Definition is a function, a pattern or a lemma as it is written. It is parsed on first need.
type Definition struct {
	Ref
	Site diag.Site
	// Index counts the definitions before it in its catalog.
	Index int

	catalog *Catalog
	token   cpp.Token

	// Each of these is worked out once.
	parse    func() (*annotation.Annotation, *diag.Finding)
	outline  func() outline
	closure  func() closure
	subjects func() []word
}

// An outline is what a definition's own text depends on.
type outline struct {
	// digest covers the text and the meaning of the C names in it.
	digest key.Key
	uses   []*Definition
	// natives are the native functions that it calls.
	natives []string
}

// A closure is a definition and all that it uses, directly or not.
type closure struct {
	members []*Definition
	digest  key.Key
}

func newDefinition(in *Catalog, ref Ref, token cpp.Token, site diag.Site) *Definition {
	d := &Definition{Ref: ref, Site: site, Index: len(in.all), catalog: in, token: token}
	d.parse = sync.OnceValues(func() (*annotation.Annotation, *diag.Finding) { return annotation.Parse(d.token, d.Site) })
	d.outline, d.closure = sync.OnceValue(d.makeOutline), sync.OnceValue(d.makeClosure)
	if ref.Kind == Lemma {
		d.subjects = sync.OnceValue(d.findSubjects)
	}
	return d
}

// IsBuiltin reports whether the definition is in the catalog that lies beneath the others.
func (d *Definition) IsBuiltin() bool { return d.catalog.builtin == nil }

// Syntax returns the parsed definition, or nil if it does not parse.
func (d *Definition) Syntax() *annotation.Annotation {
	parsed, _ := d.parse()
	return parsed
}

// SyntaxError returns what keeps the definition from parsing, or nil.
func (d *Definition) SyntaxError() *diag.Finding {
	_, problem := d.parse()
	return problem
}

// Uses reports whether the definition's own text mentions another.
func (d *Definition) Uses(other *Definition) bool { return slices.Contains(d.outline().uses, other) }

// Closure lists the definition, then all that it uses, directly or not. It is cut short beyond MaxClosure.
func (d *Definition) Closure() []*Definition { return d.closure().members }

// Digest identifies what the definition means, whatever its position.
func (d *Definition) Digest() key.Key { return d.closure().digest }

func (d *Definition) makeOutline() outline {
	var found outline
	digest := key.New().Text(d.token.Text)
	if written := d.Syntax(); written != nil {
		digest.Key(d.catalog.namesInC(written))
		eachMention(written, func(ref Ref) { found.add(d.catalog, ref) })
	}
	found.digest = digest.Sum()
	return found
}

// eachMention visits the functions that a definition calls, and the patterns in its heap.
func eachMention(written *annotation.Annotation, visit func(Ref)) {
	atoms := map[*annotation.Expr]bool{}
	for _, alternative := range written.Cases {
		for _, atom := range alternative.Heap.Items() {
			atoms[atom] = true
		}
	}
	written.Walk(func(e *annotation.Expr) bool {
		switch {
		case e.Op != annotation.Call && e.Op != annotation.Instance:
		case atoms[e]:
			visit(Ref{Pattern, e.Name})
		default:
			visit(Ref{Function, e.Name})
		}
		return true
	})
}

func (o *outline) add(from *Catalog, ref Ref) {
	switch used := from.Find(ref); {
	case used != nil && !slices.Contains(o.uses, used):
		o.uses = append(o.uses, used)
	case used == nil && native.Lookup(ref.Name) != nil && !slices.Contains(o.natives, ref.Name):
		o.natives = append(o.natives, ref.Name)
	}
}

func (d *Definition) makeClosure() closure {
	members, seen, digest := []*Definition{d}, map[*Definition]bool{d: true}, key.New()
	for i := 0; i < len(members) && len(members) <= MaxClosure; i++ {
		own := members[i].outline()
		digest.Key(own.digest)
		for _, used := range own.uses {
			if !seen[used] {
				seen[used], members = true, append(members, used)
			}
		}
	}
	return closure{members, digest.Sum()}
}
