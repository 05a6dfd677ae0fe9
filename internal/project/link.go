package project

import (
	"fmt"
	"slices"

	"floyd/internal/cpp"
	"floyd/internal/diag"
	"floyd/internal/ir"
	"floyd/internal/libc"
	"floyd/internal/lower"
)

// Link finds the definition of a name: in its own unit unless that one gives way, else in the one
// other unit that exports it, else among the intrinsics, else in our library. An error is placed at the
// name's declaration, or failing that at user.
func (p *Project) Link(ref ir.Ref, user diag.Site) (Symbol, *diag.Finding) {
	found, failure := p.linkName(ref, user)
	if failure == nil && found.Definition != nil && found.Definition.Alias != "" {
		return p.throughAlias(found, user, 0)
	}
	return found, failure
}

// linkName is Link, but may return an alias.
func (p *Project) linkName(ref ir.Ref, user diag.Site) (Symbol, *diag.Finding) {
	own, name := p.Declaration(ref), ref.Name
	if defines(own.Definition) {
		return p.linkDefined(own, user)
	}
	if own.Definition != nil {
		name = SymbolOf(own.Definition)
	}
	isStandard := isStandard(name)
	exported := strongest(p.exports(own, name))
	switch refused := slices.IndexFunc(exported, isRefused); {
	case refused >= 0:
		return Symbol{}, refusal(own.Site(user), exported[refused])
	case len(exported) == 1 || len(exported) > 1 && (AreCommon(exported) || areCopies(exported)):
		return exported[0], mismatch(own, exported[0], user)
	case len(exported) > 1 && !isStandard:
		return Symbol{}, Ambiguity(own.Site(user), exported)
	case name != ref.Name && (libc.Has(name) || libc.Has(ref.Name)):
		message := fmt.Sprintf("an asm label renames %s to %s, and the library's functions go by their own names only", ref.Name, name)
		return Symbol{}, &diag.Finding{Code: diag.Unsupported, Message: message, Site: own.Site(user)}
	case isStandard && !libc.Has(name):
		return p.linkToLibrary(ref.Unit, name), nil
	}
	return Symbol{}, nil
}

func isStandard(name string) bool { return libc.Has(name) || cpp.InLibrary(name) }

// linkDefined links a name that its own unit defines. A weak or a tentative definition gives way to a
// stronger one, and a call of an inline function may run either it or the external definition.
func (p *Project) linkDefined(own Symbol, user diag.Site) (Symbol, *diag.Finding) {
	definition := own.Definition
	if definition.Static || definition.Broken || strength(definition) == strong {
		return own, nil
	}
	rivals := p.exports(own, SymbolOf(definition))
	if definition.Inline {
		if at := slices.IndexFunc(rivals, func(rival Symbol) bool { return !areCopies([]Symbol{own, rival}) }); at >= 0 {
			return Symbol{}, openChoice(own.Site(user), definition.Name, diag.Remark{Message: "also defined here", Site: rivals[at].Site(user)})
		}
		if isStandard(definition.Name) {
			return Symbol{}, openChoice(own.Site(user), definition.Name)
		}
		return own, nil
	}
	if !definition.Weak {
		// Unless a linker could merge them, variables of one name belong to different programs.
		rivals = slices.DeleteFunc(rivals, func(rival Symbol) bool { return !definition.Agrees(rival.Definition) })
	}
	best := strongest(append([]Symbol{own}, rivals...))
	switch refused := slices.IndexFunc(best, isRefused); {
	case refused >= 0:
		return Symbol{}, refusal(own.Site(user), best[refused])
	case len(best) == 1 || AreCommon(best) || areCopies(best):
		return best[0], mismatch(own, best[0], user)
	case best[0] == own && !definition.Weak:
		return own, nil
	}
	return Symbol{}, Ambiguity(own.Site(user), best)
}

// IsReplaced reports whether a unit's own definition of a name is not, or may not be, the one that runs.
func (p *Project) IsReplaced(own Symbol) bool {
	if !defines(own.Definition) {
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
	case !defines(definition):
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
func strongest(rivals []Symbol) []Symbol {
	most := weak
	for _, rival := range rivals {
		most = max(most, strength(rival.Definition))
	}
	return slices.DeleteFunc(rivals, func(rival Symbol) bool { return strength(rival.Definition) < most })
}

// clash reports whether no linker can make one of two definitions.
func clash(one, other *lower.Definition) bool {
	if strength(one) == strong && strength(other) == strong {
		return !one.Broken && !other.Broken
	}
	return one.Global != nil && other.Global != nil && !one.Weak && !other.Weak && !one.Agrees(other)
}

func isRefused(rival Symbol) bool { return !defines(rival.Definition) }

// areCopies reports whether functions are one weak or inline definition, as a header gives it to several units.
func areCopies(functions []Symbol) bool {
	return !slices.ContainsFunc(functions, func(function Symbol) bool {
		definition := function.Definition
		return !definition.HasBody() || strength(definition) == strong || !definition.IsCopyOf(functions[0].Definition)
	})
}

// exports lists the definitions that a declaration may stand for, given the linker's name for it.
func (p *Project) exports(own Symbol, name string) []Symbol {
	if IsLibrary(own.Unit) || own.Definition != nil && own.Definition.Static {
		return nil
	}
	return slices.DeleteFunc(p.withSymbol(name), func(other Symbol) bool {
		definition := other.Definition
		// A label can give a declaration the name of another definition in its own unit.
		isHidden := other == own || definition.Static && other.Unit != own.Unit
		return isHidden || !defines(definition) && definition.Refused == "" || !p.mayLink(own.Unit, other.Unit)
	})
}

// mayLink reports whether two units may be parts of one program. Two that each define main are not.
func (p *Project) mayLink(one, other string) bool {
	return one == other || !p.Units[one].IsProgram() || !p.Units[other].IsProgram()
}

// AreCommon reports whether variables are all tentative and of one type, which makes them one variable.
func AreCommon(variables []Symbol) bool {
	return !slices.ContainsFunc(variables, func(variable Symbol) bool {
		definition := variable.Definition
		return definition.Broken || !definition.Tentative || !definition.Agrees(variables[0].Definition)
	})
}

func mismatch(declared, defined Symbol, user diag.Site) *diag.Finding {
	if declared.Definition == nil || defined.Definition.Broken || declared.Definition.Agrees(defined.Definition) {
		return nil
	}
	return &diag.Finding{
		Code:    diag.Type,
		Message: fmt.Sprintf("%s is declared with one type here, and defined with another in a different file", defined.Definition.Name),
		Site:    declared.Site(user),
		Remarks: []diag.Remark{{Message: "defined here", Site: defined.Site(user)}},
	}
}

func refusal(site diag.Site, rival Symbol) *diag.Finding {
	message := fmt.Sprintf("another file may define %s, and there %s", rival.Definition.Name, rival.Definition.Refused)
	return &diag.Finding{Code: diag.Unsupported, Message: message, Site: site}
}

func openChoice(site diag.Site, name string, remarks ...diag.Remark) *diag.Finding {
	message := fmt.Sprintf("a call may run this inline definition of %s or another one, as the compiler chooses; make it static", name)
	return &diag.Finding{Code: diag.Unsupported, Message: message, Site: site, Remarks: remarks}
}

// Ambiguity is the error for a name with several definitions.
func Ambiguity(site diag.Site, rivals []Symbol) *diag.Finding {
	finding := &diag.Finding{
		Code:    diag.Type,
		Message: fmt.Sprintf("%s is defined in more than one of the files given", rivals[0].Definition.Name),
		Site:    site,
	}
	for _, rival := range rivals {
		finding.Remarks = append(finding.Remarks, diag.Remark{Message: "defined here", Site: rival.Site(site)})
	}
	return finding
}

// IsLinkedByText reports whether linking compares a function's body with those of its rivals, so that
// the body matters even to a caller that uses the contract.
func IsLinkedByText(definition *lower.Definition) bool {
	return definition.HasBody() && !definition.Static && strength(definition) != strong
}

// Rivals lists the definitions in other units that no linker can make one with a symbol's.
func (p *Project) Rivals(own Symbol) []Symbol {
	return slices.DeleteFunc(p.exports(own, SymbolOf(own.Definition)), func(other Symbol) bool { return !clash(own.Definition, other.Definition) })
}

// defines is IsDefinition as the linker sees it, to which an alias is a definition too.
func defines(definition *lower.Definition) bool {
	return IsDefinition(definition) || definition != nil && definition.Alias != ""
}

// IsDefinition reports whether something other than a declaration stands there, or may when it is repaired.
func IsDefinition(definition *lower.Definition) bool {
	return definition != nil && (definition.HasBody() || definition.Global != nil || definition.Broken)
}
