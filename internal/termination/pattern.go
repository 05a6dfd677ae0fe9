package termination

import (
	"slices"

	"floyd/internal/logic"
)

// CheckPatterns checks that each recursive case of some patterns owns memory, so that it describes a larger
// heap than the instances in it. If one does not, it returns the indexes of the first such pattern and case.
// The list must hold every pattern that its members use.
func CheckPatterns(patterns []*logic.Pattern) (pattern, culprit int, terminates bool) {
	owners := ownersAmong(patterns)
	for i, each := range patterns {
		for j, alternative := range each.Cases {
			if !ownsMemory(alternative, owners) && reaches(alternative, each, map[*logic.Pattern]bool{}) {
				return i, j, false
			}
		}
	}
	return 0, 0, true
}

// ownersAmong returns the patterns that own memory in every case.
func ownersAmong(patterns []*logic.Pattern) map[*logic.Pattern]bool {
	owners := map[*logic.Pattern]bool{}
	for before := -1; len(owners) != before; {
		before = len(owners)
		for _, each := range slices.Backward(patterns) {
			if !slices.ContainsFunc(each.Cases, func(alternative logic.Case) bool { return !ownsMemory(alternative, owners) }) {
				owners[each] = true
			}
		}
	}
	return owners
}

func ownsMemory(alternative logic.Case, owners map[*logic.Pattern]bool) bool {
	return slices.ContainsFunc(alternative.Heap, func(atom logic.Atom) bool {
		if atom.Kind == logic.Array {
			count, _ := atom.Count.Int64()
			return count > 0
		}
		return atom.Kind != logic.Instance || owners[atom.Pattern]
	})
}

// reaches reports whether a case uses a pattern, directly or through those not yet seen.
func reaches(from logic.Case, target *logic.Pattern, seen map[*logic.Pattern]bool) bool {
	return slices.ContainsFunc(from.Heap, func(atom logic.Atom) bool {
		if atom.Kind != logic.Instance || seen[atom.Pattern] {
			return false
		}
		seen[atom.Pattern] = true
		return atom.Pattern == target ||
			slices.ContainsFunc(atom.Pattern.Cases, func(next logic.Case) bool { return reaches(next, target, seen) })
	})
}
