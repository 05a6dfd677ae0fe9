package effect

import (
	"slices"

	"floyd/internal/logic"
	"floyd/internal/memory"
	"floyd/internal/term"
)

// NeedsOf gives the permission that a contract needs for each atom of its precondition: only to read the plain
// memory that it hands back as it was. It lists the other atoms of the postcondition. What is kept need not be taken apart and put together.
// An instance of a pattern counts only if it is read-only.
func NeedsOf(contract *logic.Contract, isReadOnly func(logic.Atom) bool) (needs []memory.Permission, added []logic.Atom) {
	needs = make([]memory.Permission, len(contract.Pre.Heap))
	for _, after := range contract.Post.Heap {
		at := -1
		for i, before := range contract.Pre.Heap {
			if needs[i] == memory.Full && IsUnchanged(before, after, contract.Post.Existential) && (before.Kind != logic.Instance || isReadOnly(before)) {
				at = i
				break
			}
		}
		if at >= 0 {
			needs[at] = memory.ReadOnly
		} else {
			added = append(added, after)
		}
	}
	return needs, added
}

// IsUnchanged reports whether two atoms describe the same memory with the same contents, whatever values some variables get.
func IsUnchanged(before, after logic.Atom, rebound []*term.Term) bool {
	if before.Kind != after.Kind || before.Scalar != after.Scalar || before.Padding != after.Padding || before.Align != after.Align {
		return false
	}
	same := func(one, other *term.Term) bool {
		if one == nil || other == nil {
			return one == other
		}
		return term.Same(one, other) && !slices.ContainsFunc(rebound, func(variable *term.Term) bool { return term.Contains(one, variable) })
	}
	if before.Kind == logic.Instance {
		return before.Pattern.Key == after.Pattern.Key &&
			slices.EqualFunc(before.Args, after.Args, same) && slices.EqualFunc(before.Contents, after.Contents, same)
	}
	return (before.Kind == logic.Block || before.Content != nil) &&
		same(before.Address, after.Address) && same(before.Count, after.Count) && same(before.Content, after.Content)
}

// IsPlacedBy reports whether an atom's address, or an argument of its pattern, mentions a variable.
func IsPlacedBy(atom logic.Atom, variable *term.Term) bool {
	mentions := func(t *term.Term) bool { return t != nil && term.Contains(t, variable) }
	return mentions(atom.Address) || slices.ContainsFunc(atom.Args, mentions)
}
