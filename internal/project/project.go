// Package project keeps the translation units of a program up to date with their files, and links their names.
//
// A source becomes a unit (unit.go), and an edit gives a revision of it (revision.go). What a compilation
// database says may keep a source out (check.go), and a guard holds the limits while files are read (guard.go).
// A name is linked as a C linker would (link.go), and a finding is placed in today's text (locate.go).
package project

import (
	"iter"
	"maps"
	"slices"

	"floyd/internal/cpp"
	"floyd/internal/diag"
	"floyd/internal/ir"
	"floyd/internal/limit"
	"floyd/internal/lower"
	"floyd/internal/source"
)

// Units holds one version of each source, by path. It is never changed once it is built.
type Units map[string]*Unit

// Get also finds our library. It returns nil for any other path that is not a source.
func (u Units) Get(path string) *Unit {
	if IsLibrary(path) {
		return libraryAt(path)
	}
	return u[path]
}

// Start is where a diagnostic about all the units points: the start of the first, if there is one.
func (u Units) Start() source.Location {
	if len(u) == 0 {
		return source.Location{}
	}
	return u[slices.Min(slices.Collect(maps.Keys(u)))].Start()
}

// Define reports whether any unit has a body for a function.
func (u Units) Define(function string) bool {
	for _, held := range u {
		if held.Lookup(function).HasBody() {
			return true
		}
	}
	return false
}

// HaveFindings reports whether there is anything to say about a unit's declarations.
func (u Units) HaveFindings() bool {
	for _, held := range u {
		if held.crash != "" || held.IsMisread() || len(held.Rules.Findings()) > 0 {
			return true
		}
	}
	return false
}

// A Project is the current units, and links the names in each to their definitions.
type Project struct {
	Units Units
	// declarers lists, for each name at file scope, the sorted paths of the units that declare it.
	declarers map[string][]string
	special   specialIndex
	isFinal   bool
}

// New returns a project with no units.
func New() *Project { return &Project{declarers: map[string][]string{}} }

// NewFinal is New for sources that will not be edited. Their units keep nothing that only makes an edit quick.
func NewFinal() *Project { return &Project{declarers: map[string][]string{}, isFinal: true} }

// Update makes the project that of the given sources, and says what became of each unit.
// The reader must be safe for concurrent use.
func (p *Project) Update(sources []Source, read cpp.Reader, workers int) []Revision {
	next := make(Units, len(sources))
	sources = Distinct(sources)
	revisions := make([]Revision, len(sources))
	limit.Parallel(len(sources), workers, func(i int) {
		revisions[i] = revise(p.Units[sources[i].Path], sources[i], read, p.isFinal)
	})
	for _, revised := range revisions {
		next[revised.After.Path] = revised.After
	}
	for path, before := range p.Units {
		if next[path] == nil {
			revisions = append(revisions, Revision{Before: before})
		}
	}
	p.Units = next
	for _, revised := range revisions {
		p.index(revised)
	}
	return revisions
}

func (p *Project) index(revised Revision) {
	path := revised.Path()
	for _, name := range revised.ChangedNames() {
		p.special.update(ir.Ref{Unit: path, Name: name}, revised.Before.Lookup(name), revised.After.Lookup(name))
		paths := p.declarers[name]
		at, listed := slices.BinarySearch(paths, path)
		switch declared := revised.After.Lookup(name) != nil; {
		case declared && !listed:
			p.declarers[name] = slices.Insert(paths, at, path)
		case !declared && listed && len(paths) == 1:
			delete(p.declarers, name)
		case !declared && listed:
			p.declarers[name] = slices.Delete(paths, at, at+1)
		}
	}
}

// Declarers lists by path the units that declare a name at file scope. The caller must not change the list.
func (p *Project) Declarers(name string) []string { return p.declarers[name] }

// Names yields each name at file scope with its Declarers.
func (p *Project) Names() iter.Seq2[string, []string] { return maps.All(p.declarers) }

// A Symbol is what a name is linked to. It has no definition if the name is an intrinsic or is undefined.
type Symbol struct {
	Unit       string
	Definition *lower.Definition
}

// Ref names the definition, which the symbol must have.
func (s Symbol) Ref() ir.Ref { return ir.Ref{Unit: s.Unit, Name: s.Definition.Name} }

// Site returns the definition's name, or fallback if it has no place of its own.
func (s Symbol) Site(fallback diag.Site) diag.Site {
	switch {
	case s.Definition == nil:
	case s.Definition.IsFunction():
		return s.Definition.Signature().Site
	case s.Definition.Global != nil:
		return s.Definition.Global.Site
	}
	return fallback
}

// Declaration returns what a unit itself says of a name, without linking it.
func (p *Project) Declaration(ref ir.Ref) Symbol {
	return Symbol{ref.Unit, p.Units.Get(ref.Unit).Lookup(ref.Name)}
}
