package syntax

import (
	"sort"

	"floyd/internal/cpp"
	"floyd/opg"
)

// A revision is an old declaration, with the changes that its unit has been through.
type revision struct {
	Placed
	changes []cpp.Change
}

// earlierVersion returns the old declaration that an extent most likely comes from:
// the one that held its middle token. A bad guess costs time, but changes no result.
func (u *update) earlierVersion(found extent) revision {
	middle := found.offset + len(found.words)/2
	next := sort.Search(len(u.changes), func(i int) bool { return u.changes[i].NewFrom > middle })
	if next > 0 {
		before := u.changes[next-1]
		middle = before.OldTo + max(0, middle-before.NewTo)
	}
	return revision{place(u.old.declarations.atToken(middle)), u.changes}
}

// survivor returns where the token behind an old terminal is now, or -1 if it is gone.
func (r revision) survivor(terminal int) int {
	token := r.Offset + int(r.tags.origins[terminal])
	next := sort.Search(len(r.changes), func(i int) bool { return r.changes[i].OldFrom > token })
	if next == 0 {
		return token
	}
	before := r.changes[next-1]
	if token < before.OldTo {
		return -1
	}
	return token - before.OldTo + before.NewTo
}

// changesTo compares the old terminals with those of an extent at an offset. A terminal
// is unchanged if its token survives and is tagged as before.
func (r revision) changesTo(tags tagging, offset int) []opg.Change {
	var changes []opg.Change
	var open opg.Change
	flush := func(i, j int) {
		if open.OldTo, open.NewTo = i, j; i > open.OldFrom || j > open.NewFrom {
			changes = append(changes, open)
		}
		open = opg.Change{OldFrom: i + 1, NewFrom: j + 1}
	}
	old := r.tags.terminals
	for i, j := 0, 0; i < len(old) && j < len(tags.terminals); {
		switch lead := r.survivor(i) - (offset + int(tags.origins[j])); {
		case lead == 0 && old[i] == tags.terminals[j]:
			flush(i, j)
			i, j = i+1, j+1
		case lead < 0, lead == 0 && isVirtual(old[i]):
			i++
		default:
			j++
		}
	}
	flush(len(old), len(tags.terminals))
	return changes
}
