package project

import (
	"cmp"
	"fmt"
	"maps"
	"slices"

	"floyd/internal/diag"
	"floyd/internal/ir"
	"floyd/internal/logic"
)

// Disagreement returns the error, at a site, if some units cannot be parts of one program.
func (p *Project) Disagreement(paths []string, site diag.Site) *diag.Finding {
	var first *Unit
	for _, path := range paths {
		unit := p.Units[path] // Our library is not among them, and suits all.
		if first = cmp.Or(first, unit); unit != nil && unit.Tokens.Target().Machine != first.Tokens.Target().Machine {
			message := fmt.Sprintf("this needs both %s and %s, which are compiled for different machines", first.Path, path)
			return &diag.Finding{Code: diag.Type, Message: message, Site: site}
		}
	}
	if len(paths) < 2 {
		return nil
	}
	// A proof knows the contract of a pointer by its name alone.
	contracts := map[string]Symbol{}
	for _, ref := range slices.SortedFunc(maps.Keys(p.special.refs), CompareRefs) {
		contract := p.Declaration(ref)
		if !contract.Definition.OfPointer || !slices.Contains(paths, ref.Unit) {
			continue
		}
		if earlier, isMet := contracts[ref.Name]; isMet && !p.IsSamePromise(earlier, contract) {
			return &diag.Finding{
				Code: diag.Type, Site: site,
				Message: fmt.Sprintf("this needs two files in which the contract of %s does not mean the same", logic.TitleOf(ref.Name)),
				Remarks: []diag.Remark{{Message: "one is here", Site: earlier.Site(site)}, {Message: "the other is here", Site: contract.Site(site)}},
			}
		}
		contracts[ref.Name] = contract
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
