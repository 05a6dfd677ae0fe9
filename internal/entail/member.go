package entail

import (
	"slices"

	"floyd/internal/logic"
	"floyd/internal/symbolic"
	"floyd/internal/term"
)

// A Confinement says that a variable of a goal stands for a pointer to a member.
type Confinement struct {
	Variable *term.Term
	Pointer  symbolic.Value
}

// confinementOf returns the member that the memory at an address must stay in, as a part of the atom being matched.
func (a *attempt) confinementOf(address symbolic.Value) *symbolic.Member {
	if a.within.Kind != logic.Instance {
		return a.memberAt(a.within.Address)
	}
	// A pattern may lead on to other objects, and through the pointers that it reads to other members.
	for _, link := range a.links {
		if link.Same(address) {
			return link.Member()
		}
	}
	for _, argument := range a.within.Args {
		bounds := a.memberAt(argument)
		isInObject := func(pointer symbolic.Value) bool { return symbolic.HavePointerInCommon(pointer, bounds.Start()) }
		if bounds != nil && isInObject(address) && !slices.ContainsFunc(a.links, isInObject) {
			return bounds
		}
	}
	return nil
}

// memberAt returns the member that a written address starts from. That of d + (end - s) is not end's.
func (a *attempt) memberAt(written *term.Term) *symbolic.Member {
	added, subtracted := symbolic.Pointers(symbolic.ValueOf(written)), symbolic.Pointers(symbolic.ValueOf(term.Sub(term.Int(0), written)))
	for _, each := range a.confined {
		cancels := func(other Confinement) bool {
			return indexOf(subtracted, other.Variable) >= 0 && other.Pointer.Member().Start().Same(each.Pointer.Member().Start())
		}
		if indexOf(added, each.Variable) >= 0 && !slices.ContainsFunc(a.confined, cancels) {
			return each.Pointer.Member()
		}
	}
	return nil
}

// follow notes that a pointer in memory is being matched with a term of the goal.
func (a *attempt) follow(content *term.Term, pointer symbolic.Value) {
	if pointer.IsConfined() && isHole(content) {
		a.confined = append(slices.Clip(a.confined), Confinement{content, pointer})
	}
	if len(a.confined) > 0 && a.within != nil && a.within.Kind == logic.Instance {
		a.links = append(slices.Clip(a.links), pointer)
	}
}

// requireConfined claims that bytes of the atom being matched stay in its member.
func (m *matcher) requireConfined(a *attempt, address, size symbolic.Value) {
	if a.within == nil || len(a.confined) == 0 {
		return
	}
	bounds := a.confinementOf(address)
	if bounds == nil {
		return
	}
	inside := term.Or(size.AtMost(symbolic.Value{}), bounds.Holds(address, size))
	a.claim(claim{formula: inside, problem: UnprovedMember, text: a.within.Text, site: a.within.Site})
}
