package task

import (
	"fmt"
	"maps"
	"slices"

	"floyd/internal/cpp"
	"floyd/internal/diag"
	"floyd/internal/exec"
	"floyd/internal/rules"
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
		if held.crash != "" || len(held.rules.Findings()) > 0 {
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
	definition *rules.Definition
}

func (t target) ref() rules.Ref { return rules.Ref{Unit: t.unit, Name: t.definition.Name} }

// site returns the definition's name, or fallback if it has no place of its own.
func (t target) site(fallback diag.Site) diag.Site {
	switch {
	case t.definition == nil:
	case t.definition.Function != nil:
		return t.definition.Function.Site
	case t.definition.Global != nil:
		return t.definition.Global.Site
	}
	return fallback
}

func (p *project) declaration(ref rules.Ref) target {
	return target{ref.Unit, p.units.get(ref.Unit).lookup(ref.Name)}
}

// isDefinition reports whether something other than a declaration stands there, or may when it is repaired.
func isDefinition(definition *rules.Definition) bool {
	return definition != nil && (hasBody(definition) || definition.Global != nil || definition.Broken)
}

// link finds the definition of a name: in its own unit, else in the one other unit that
// exports it, else among the intrinsics, else in our library. An error is placed at the
// name's declaration, or failing that at user.
func (p *project) link(ref rules.Ref, user diag.Site) (target, *diag.Finding) {
	own := p.declaration(ref)
	if isDefinition(own.definition) {
		return own, nil
	}
	isStandard := exec.IsIntrinsic(ref.Name) || cpp.InLibrary(ref.Name)
	switch exported := p.exports(own, ref.Name); {
	case len(exported) == 1 || len(exported) > 1 && areCommon(exported):
		return exported[0], mismatch(own, exported[0], user)
	case len(exported) > 1 && !isStandard:
		return target{}, ambiguity(own.site(user), exported)
	case isStandard && !exec.IsIntrinsic(ref.Name):
		return target{libraryPath, library().lookup(ref.Name)}, nil
	}
	return target{}, nil
}

// exports lists the definitions in other units that a declaration may stand for.
// Two units that each define main are different programs, and do not see each other.
func (p *project) exports(own target, name string) []target {
	if own.unit == libraryPath || own.definition != nil && own.definition.Static {
		return nil
	}
	var exported []target
	for _, path := range p.declarers[name] {
		other := p.units[path]
		definition := other.lookup(name)
		if path == own.unit || !isDefinition(definition) || definition.Static {
			continue
		}
		if !other.isProgram() || !p.units[own.unit].isProgram() {
			exported = append(exported, target{path, definition})
		}
	}
	return exported
}

// areCommon reports whether variables are all tentative and of one type, which makes them one variable.
func areCommon(variables []target) bool {
	return !slices.ContainsFunc(variables, func(variable target) bool {
		definition := variable.definition
		return definition.Broken || !definition.Tentative || !definition.Agrees(variables[0].definition)
	})
}

func mismatch(declared, defined target, user diag.Site) *diag.Finding {
	if declared.definition == nil || defined.definition.Broken || declared.definition.Agrees(defined.definition) {
		return nil
	}
	return &diag.Finding{
		Code:    diag.Type,
		Message: fmt.Sprintf("%s is declared with one type here, and defined with another in a different file", defined.definition.Name),
		Site:    declared.site(user),
		Remarks: []diag.Remark{{Message: "defined here", Site: defined.site(user)}},
	}
}

func ambiguity(site diag.Site, rivals []target) *diag.Finding {
	finding := &diag.Finding{
		Code:    diag.Type,
		Message: fmt.Sprintf("%s is defined in more than one of the files given", rivals[0].definition.Name),
		Site:    site,
	}
	for _, rival := range rivals {
		finding.Remarks = append(finding.Remarks, diag.Remark{Message: "defined here", Site: rival.site(site)})
	}
	return finding
}
