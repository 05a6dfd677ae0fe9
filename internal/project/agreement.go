package project

import (
	"fmt"
	"slices"

	"floyd/internal/diag"
	"floyd/internal/ir"
)

// Disagreement returns the error, at a site, if two units cannot be parts of one program.
func (p *Project) Disagreement(one, other string, site diag.Site) *diag.Finding {
	left, right := p.Units[one], p.Units[other]
	if left == nil || right == nil { // Our library suits every unit.
		return nil
	}
	if left.Tokens.Target().Machine != right.Tokens.Target().Machine {
		message := fmt.Sprintf("this needs both %s and %s, which are compiled for different machines", one, other)
		return &diag.Finding{Code: diag.Type, Message: message, Site: site}
	}
	return nil
}

// IsSamePromise reports whether two units give a function the same contract, about the same variables and functions.
func (p *Project) IsSamePromise(left, right Symbol) bool {
	isPrivate := func(ref ir.Ref) bool {
		named := p.Declaration(ref).Definition
		return named != nil && named.Static
	}
	one, other := left.Definition, right.Definition
	named := slices.Concat(one.Interface.Globals, one.Interface.Addressed, other.Interface.Globals, other.Interface.Addressed)
	return one.Promise == other.Promise && (left.Unit == right.Unit || !slices.ContainsFunc(named, isPrivate))
}
