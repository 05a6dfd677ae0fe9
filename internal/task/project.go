package task

import (
	"maps"
	"slices"

	"floyd/internal/cpp"
	"floyd/internal/diag"
	"floyd/internal/ir"
	"floyd/internal/lower"
	"floyd/internal/source"
)

// units holds one version of each source, by path. It is never changed once it is built.
type units map[string]*unit

// get also finds our library. It returns nil for any other path that is not a source.
func (u units) get(path string) *unit {
	if path == libraryPath {
		return library()
	}
	return u[path]
}

// start is where a diagnostic about all the units points: the start of the first, if there is one.
func (u units) start() source.Location {
	if len(u) == 0 {
		return source.Location{}
	}
	return u[slices.Min(slices.Collect(maps.Keys(u)))].start()
}

// haveFindings reports whether there is anything to say about a unit's declarations.
func (u units) haveFindings() bool {
	for _, held := range u {
		if held.crash != "" || held.isMisread() || len(held.rules.Findings()) > 0 {
			return true
		}
	}
	return false
}

// A project is the current units, and links the names in each to their definitions.
type project struct {
	units units
	// declarers lists, for each name at file scope, the sorted paths of the units that declare it.
	declarers map[string][]string
}

func newProject() *project { return &project{declarers: map[string][]string{}} }

// update makes the project that of the given sources, and says what became of each unit.
// The reader must be safe for concurrent use.
func (p *project) update(sources []Source, read cpp.Reader, workers int) []revision {
	next := make(units, len(sources))
	sources = distinct(sources)
	revisions := make([]revision, len(sources))
	inParallel(len(sources), workers, func(i int) {
		revisions[i] = revise(p.units[sources[i].Path], sources[i], read)
	})
	for _, revised := range revisions {
		next[revised.after.Path] = revised.after
	}
	for path, before := range p.units {
		if next[path] == nil {
			revisions = append(revisions, revision{before: before})
		}
	}
	p.units = next
	for _, revised := range revisions {
		p.index(revised)
	}
	return revisions
}

func (p *project) index(revised revision) {
	path := revised.path()
	for _, name := range revised.changedNames() {
		paths := p.declarers[name]
		at, listed := slices.BinarySearch(paths, path)
		switch declared := revised.after.lookup(name) != nil; {
		case declared && !listed:
			p.declarers[name] = slices.Insert(paths, at, path)
		case !declared && listed && len(paths) == 1:
			delete(p.declarers, name)
		case !declared && listed:
			p.declarers[name] = slices.Delete(paths, at, at+1)
		}
	}
}

// A target is what a name is linked to. It has no definition if the name is an intrinsic or is undefined.
type target struct {
	unit       string
	definition *lower.Definition
}

func (t target) ref() ir.Ref { return ir.Ref{Unit: t.unit, Name: t.definition.Name} }

// site returns the definition's name, or fallback if it has no place of its own.
func (t target) site(fallback diag.Site) diag.Site {
	switch {
	case t.definition == nil:
	case isFunction(t.definition):
		return signatureOf(t.definition).Site
	case t.definition.Global != nil:
		return t.definition.Global.Site
	}
	return fallback
}

func (p *project) declaration(ref ir.Ref) target {
	return target{ref.Unit, p.units.get(ref.Unit).lookup(ref.Name)}
}
