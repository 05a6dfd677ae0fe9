package cpp

import "slices"

// diff appends the changes that turn before into after. The two stand at oldBase and newBase.
// Unlike opg.Diff it gives up early: an edited macro may change a whole unit, which is then cheaper to parse than to compare.
func diff(changes []Change, before, after []Token, oldBase, newBase int) []Change {
	prefix := commonPrefix(before, after)
	before, after = before[prefix:], after[prefix:]
	for len(before) > 0 && len(after) > 0 && before[len(before)-1].Same(after[len(after)-1]) {
		before, after = before[:len(before)-1], after[:len(after)-1]
	}
	if len(before) == 0 && len(after) == 0 {
		return changes
	}
	oldBase, newBase = oldBase+prefix, newBase+prefix
	for _, edit := range shortestEdits(before, after) {
		edit = Change{oldBase + edit.OldFrom, oldBase + edit.OldTo, newBase + edit.NewFrom, newBase + edit.NewTo}
		if last := len(changes) - 1; last >= 0 && edit.OldFrom-changes[last].OldTo < smallestGap {
			changes[last].OldTo, changes[last].NewTo = edit.OldTo, edit.NewTo
		} else {
			changes = append(changes, edit)
		}
	}
	return changes
}

func commonPrefix(before, after []Token) int {
	length := 0
	for length < len(before) && length < len(after) && before[length].Same(after[length]) {
		length++
	}
	return length
}

// A trail is a way to turn the first old tokens into the first new ones.
type trail struct {
	old, new int
	previous *trail
}

// shortestEdits is Myers's greedy algorithm: for each number of edits, it keeps the trail
// that gets furthest on each diagonal. The two lists must differ in their first token.
func shortestEdits(before, after []Token) []Change {
	trails := []*trail{{}}
	comparisons := 0
	for len(before) > 0 && len(after) > 0 && len(trails) <= maxEdits && comparisons < maxComparisons {
		longer := make([]*trail, len(trails)+1)
		store := make([]trail, len(longer))
		for i := range longer {
			best := &store[i]
			if !best.extend(trails, i, len(before), len(after)) {
				continue
			}
			same := commonPrefix(before[best.old:], after[best.new:])
			best.old, best.new, comparisons = best.old+same, best.new+same, comparisons+same
			if best.old == len(before) && best.new == len(after) {
				return best.edits()
			}
			longer[i] = best
		}
		trails = longer
	}
	return []Change{{OldTo: len(before), NewTo: len(after)}}
}

// extend reaches a diagonal by a deletion from the one below, or an insertion from the one above.
func (t *trail) extend(trails []*trail, diagonal, oldLength, newLength int) bool {
	var from *trail
	var oldTo, newTo int
	if diagonal > 0 && trails[diagonal-1] != nil && trails[diagonal-1].old < oldLength {
		from = trails[diagonal-1]
		oldTo, newTo = from.old+1, from.new
	}
	if diagonal < len(trails) {
		if above := trails[diagonal]; above != nil && above.new < newLength && (from == nil || above.old > oldTo) {
			from, oldTo, newTo = above, above.old, above.new+1
		}
	}
	*t = trail{old: oldTo, new: newTo, previous: from}
	return from != nil
}

func (t *trail) edits() []Change {
	var edits []Change
	for ; t.previous != nil; t = t.previous {
		// The last edit moved the trail off its diagonal: forward for a deletion, back for an insertion.
		edit := Change{t.previous.old, t.previous.old, t.previous.new, t.previous.new}
		if t.old-t.new > t.previous.old-t.previous.new {
			edit.OldTo++
		} else {
			edit.NewTo++
		}
		edits = append(edits, edit)
	}
	slices.Reverse(edits)
	return edits
}
