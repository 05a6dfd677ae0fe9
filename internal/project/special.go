package project

import (
	"cmp"
	"fmt"
	"slices"

	"floyd/internal/cpp"
	"floyd/internal/diag"
	"floyd/internal/ir"
	"floyd/internal/libc"
	"floyd/internal/lower"
)

// Some definitions matter to code that does not name them: aliases, names with an asm label, constructors,
// destructors, and the contracts of pointers. There are few, so the project lists them.

func isSpecial(definition *lower.Definition) bool {
	return definition != nil && (definition.Alias != "" || definition.Label != "" || isHook(definition) || definition.OfPointer)
}

func isHook(definition *lower.Definition) bool {
	return definition.Constructor != 0 || definition.Destructor != 0
}

// A specialIndex lists the special definitions.
type specialIndex struct {
	refs map[ir.Ref]bool
	// byTarget holds those that are linked by another name than their own, under that name.
	byTarget map[string][]ir.Ref
}

func (s *specialIndex) update(ref ir.Ref, before, after *lower.Definition) {
	if isSpecial(before) {
		delete(s.refs, ref)
		for _, target := range [...]string{before.Alias, before.Label} {
			if left := slices.DeleteFunc(s.byTarget[target], func(each ir.Ref) bool { return each == ref }); len(left) > 0 {
				s.byTarget[target] = left
			} else {
				delete(s.byTarget, target)
			}
		}
	}
	if !isSpecial(after) {
		return
	}
	if s.refs == nil {
		s.refs, s.byTarget = map[ir.Ref]bool{}, map[string][]ir.Ref{}
	}
	s.refs[ref] = true
	for _, target := range [...]string{after.Alias, after.Label} {
		if target != "" {
			if at, isListed := slices.BinarySearchFunc(s.byTarget[target], ref, CompareRefs); !isListed {
				s.byTarget[target] = slices.Insert(s.byTarget[target], at, ref)
			}
		}
	}
}

// CompareRefs orders names by their units first.
func CompareRefs(left, right ir.Ref) int {
	return cmp.Or(cmp.Compare(left.Unit, right.Unit), cmp.Compare(left.Name, right.Name))
}

// IsUsedUnnamed reports whether code that does not name a definition, which may be nil, can depend on it.
func (p *Project) IsUsedUnnamed(definition *lower.Definition) bool {
	return isSpecial(definition) || definition != nil && len(p.special.byTarget[definition.Name]) > 0
}

// SymbolOf returns the name by which the linker knows a definition.
func SymbolOf(definition *lower.Definition) string {
	return cmp.Or(definition.Label, definition.Name)
}

// withSymbol lists the declarations of all units that the linker knows by a name.
func (p *Project) withSymbol(name string) (found []Symbol) {
	for _, path := range p.declarers[name] {
		if definition := p.Units[path].Lookup(name); definition.Label == "" {
			found = append(found, Symbol{path, definition})
		}
	}
	for _, ref := range p.special.byTarget[name] {
		if labelled := p.Declaration(ref); labelled.Definition.Label == name {
			found = append(found, labelled)
		}
	}
	return found
}

// isWeakReference reports whether a name stands for another that need not be defined.
func isWeakReference(definition *lower.Definition) bool {
	return definition.Alias != "" && definition.Static && definition.Weak
}

// throughAlias returns the definition that an alias stands for. Depth counts those that have led to it.
func (p *Project) throughAlias(alias Symbol, user diag.Site, depth int) (Symbol, *diag.Finding) {
	name := alias.Definition.Alias
	refuse := func(code diag.Code, problem string) (Symbol, *diag.Finding) {
		message := fmt.Sprintf("%s is an alias of %s, %s", alias.Definition.Name, name, problem)
		return Symbol{}, &diag.Finding{Code: code, Message: message, Site: alias.Site(user)}
	}
	if depth > len(p.special.refs) {
		return refuse(diag.Type, "which leads back to it")
	}
	candidates := p.withSymbol(name)
	own := slices.IndexFunc(candidates, func(each Symbol) bool { return each.Unit == alias.Unit && defines(each.Definition) })
	var target Symbol
	var failure *diag.Finding
	switch {
	case isWeakReference(alias.Definition):
		target, failure = p.linkName(ir.Ref{Unit: alias.Unit, Name: name}, user)
	case own < 0:
		return refuse(diag.Type, "which its file does not define")
	case p.IsReplaced(candidates[own]):
		return refuse(diag.Unsupported, "which another file replaces")
	default:
		target = candidates[own]
	}
	if failure == nil && target.Definition != nil && target.Definition.Alias != "" {
		target, failure = p.throughAlias(target, user, depth+1)
	}
	switch {
	case failure != nil:
		return Symbol{}, failure
	case target.Definition == nil && (libc.Has(name) || cpp.IsUnmodelled(name) || libc.Has(alias.Definition.Name)):
		return refuse(diag.Unsupported, "and the library's functions go by their own names only")
	case target.Definition != nil && !target.Definition.Broken && !alias.Definition.Agrees(target.Definition):
		return refuse(diag.Unsupported, "which has another type")
	}
	return target, nil
}

// IsNull reports whether a name is weak and nothing defines it, so that its address is null.
// A contract says that the function is defined elsewhere.
func (p *Project) IsNull(ref ir.Ref) bool {
	own := p.Declaration(ref).Definition
	if own == nil || !own.Weak || own.HasContract() || libc.Has(ref.Name) || cpp.IsUnmodelled(ref.Name) {
		return false
	}
	found, failure := p.Link(ref, diag.Site{})
	return failure == nil && found.Definition == nil
}

// Constructors lists those of the program that a unit belongs to, in groups of one priority and in the order in which they run.
// Inside a group they go by name or, with asLinked, in the order that gcc and its linker give them.
func (p *Project) Constructors(unit string, asLinked bool) [][]ir.Ref {
	return p.hooks(unit, asLinked, func(definition *lower.Definition) int32 { return definition.Constructor })
}

// Destructors is Constructors for the end of the program.
func (p *Project) Destructors(unit string, asLinked bool) [][]ir.Ref {
	groups := p.hooks(unit, asLinked, func(definition *lower.Definition) int32 { return definition.Destructor })
	slices.Reverse(groups)
	for _, group := range groups {
		slices.Reverse(group)
	}
	return groups
}

func (p *Project) hooks(unit string, asLinked bool, priorityOf func(*lower.Definition) int32) (groups [][]ir.Ref) {
	var hooks []Symbol
	for ref := range p.special.refs {
		if each := p.Declaration(ref); priorityOf(each.Definition) != 0 && IsDefinition(each.Definition) && p.mayLink(unit, ref.Unit) {
			hooks = append(hooks, each)
		}
	}
	positionOf := func(hook Symbol) int {
		if site := hook.Site(diag.Site{}); asLinked && site.Fragment != nil {
			declaration, _ := p.Units[hook.Unit].Rules.Declaration(site.Fragment.Name)
			return declaration.Index
		}
		return 0
	}
	slices.SortFunc(hooks, func(left, right Symbol) int {
		return cmp.Or(cmp.Compare(priorityOf(left.Definition), priorityOf(right.Definition)), cmp.Compare(left.Unit, right.Unit),
			cmp.Compare(positionOf(left), positionOf(right)), cmp.Compare(left.Definition.Name, right.Definition.Name))
	})
	for i, hook := range hooks {
		if i == 0 || priorityOf(hook.Definition) != priorityOf(hooks[i-1].Definition) {
			groups = append(groups, nil)
		}
		groups[len(groups)-1] = append(groups[len(groups)-1], hook.Ref())
	}
	return groups
}
