package task

import (
	"fmt"
	"slices"

	"floyd/internal/cpp"
	"floyd/internal/diag"
	"floyd/internal/ir"
	"floyd/internal/libc"
	"floyd/internal/lower"
)

// isDefinition reports whether something other than a declaration stands there, or may when it is repaired.
func isDefinition(definition *lower.Definition) bool {
	return definition != nil && (hasBody(definition) || definition.Global != nil || definition.Broken)
}

// link finds the definition of a name: in its own unit unless that one gives way, else in the one
// other unit that exports it, else among the intrinsics, else in our library. An error is placed at the
// name's declaration, or failing that at user.
func (p *project) link(ref ir.Ref, user diag.Site) (target, *diag.Finding) {
	own := p.declaration(ref)
	if isDefinition(own.definition) {
		return p.linkDefined(own, user)
	}
	isStandard := isStandard(ref.Name)
	exported := strongest(p.exports(own, ref.Name))
	switch refused := slices.IndexFunc(exported, isRefused); {
	case refused >= 0:
		return target{}, refusal(own.site(user), exported[refused])
	case len(exported) == 1 || len(exported) > 1 && (areCommon(exported) || areCopies(exported)):
		return exported[0], mismatch(own, exported[0], user)
	case len(exported) > 1 && !isStandard:
		return target{}, ambiguity(own.site(user), exported)
	case isStandard && !libc.Has(ref.Name):
		return target{libraryPath, library().lookup(ref.Name)}, nil
	}
	return target{}, nil
}

func isStandard(name string) bool { return libc.Has(name) || cpp.InLibrary(name) }

// linkDefined links a name that its own unit defines. A weak or a tentative definition gives way to a
// stronger one, and a call of an inline function may run either it or the external definition.
func (p *project) linkDefined(own target, user diag.Site) (target, *diag.Finding) {
	definition := own.definition
	if definition.Static || definition.Broken || strength(definition) == strong {
		return own, nil
	}
	rivals := p.exports(own, definition.Name)
	if definition.Inline {
		if at := slices.IndexFunc(rivals, func(rival target) bool { return !areCopies([]target{own, rival}) }); at >= 0 {
			return target{}, openChoice(own.site(user), definition.Name, diag.Remark{Message: "also defined here", Site: rivals[at].site(user)})
		}
		if isStandard(definition.Name) {
			return target{}, openChoice(own.site(user), definition.Name)
		}
		return own, nil
	}
	if !definition.Weak {
		// Unless a linker could merge them, variables of one name belong to different programs.
		rivals = slices.DeleteFunc(rivals, func(rival target) bool { return !definition.Agrees(rival.definition) })
	}
	best := strongest(append([]target{own}, rivals...))
	switch refused := slices.IndexFunc(best, isRefused); {
	case refused >= 0:
		return target{}, refusal(own.site(user), best[refused])
	case len(best) == 1 || areCommon(best) || areCopies(best):
		return best[0], mismatch(own, best[0], user)
	case best[0] == own && !definition.Weak:
		return own, nil
	}
	return target{}, ambiguity(own.site(user), best)
}

// isReplaced reports whether a unit's own definition of a name is not, or may not be, the one that runs.
func (p *project) isReplaced(own target) bool {
	if !isDefinition(own.definition) {
		return false
	}
	found, _ := p.linkDefined(own, diag.Site{})
	return found != own
}

// The strengths of definitions. A linker takes the strongest.
const (
	weak = iota
	// replaceable is a tentative variable, or an inline function.
	replaceable
	// unread is a declaration that is refused, and may define the name.
	unread
	strong
)

func strength(definition *lower.Definition) int {
	switch {
	case !isDefinition(definition):
		return unread
	case definition.Weak:
		return weak
	case definition.Inline || definition.Tentative:
		return replaceable
	default:
		return strong
	}
}

// strongest keeps the definitions that no other is stronger than.
func strongest(rivals []target) []target {
	most := weak
	for _, rival := range rivals {
		most = max(most, strength(rival.definition))
	}
	return slices.DeleteFunc(rivals, func(rival target) bool { return strength(rival.definition) < most })
}

// clash reports whether no linker can make one of two definitions.
func clash(one, other *lower.Definition) bool {
	if strength(one) == strong && strength(other) == strong {
		return !one.Broken && !other.Broken
	}
	return one.Global != nil && other.Global != nil && !one.Weak && !other.Weak && !one.Agrees(other)
}

func isRefused(rival target) bool { return !isDefinition(rival.definition) }

// areCopies reports whether functions are one weak or inline definition, as a header gives it to several units.
func areCopies(functions []target) bool {
	return !slices.ContainsFunc(functions, func(function target) bool {
		definition := function.definition
		return !hasBody(definition) || strength(definition) == strong || !definition.IsCopyOf(functions[0].definition)
	})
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
		if path == own.unit || !isDefinition(definition) && definition.Refused == "" || definition.Static {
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

func refusal(site diag.Site, rival target) *diag.Finding {
	message := fmt.Sprintf("another file may define %s, and there %s", rival.definition.Name, rival.definition.Refused)
	return &diag.Finding{Code: diag.Unsupported, Message: message, Site: site}
}

func openChoice(site diag.Site, name string, remarks ...diag.Remark) *diag.Finding {
	message := fmt.Sprintf("a call may run this inline definition of %s or another one, as the compiler chooses; make it static", name)
	return &diag.Finding{Code: diag.Unsupported, Message: message, Site: site, Remarks: remarks}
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
