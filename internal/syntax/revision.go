package syntax

import (
	"slices"
	"sort"

	"floyd/internal/cpp"
	"floyd/internal/syntax/retag"
	"floyd/internal/syntax/split"
	"floyd/opg"
)

// A revision is an old declaration, with the changes that its unit has been through.
type revision struct {
	*TopLevel
	file *File
	// before counts what stands before it in that file.
	before  totals
	changes []cpp.Change
}

func (u *update) revisionOf(found entry) revision {
	return revision{found.Item, u.old, found.Before, u.changes}
}

// earlierVersion returns the old declaration that an extent most likely comes from:
// the one that held its middle token. A bad guess costs time, but changes no result.
func (u *update) earlierVersion(found split.Extent) revision {
	middle := found.Offset + len(found.Words)/2
	next := sort.Search(len(u.changes), func(i int) bool { return u.changes[i].NewFrom > middle })
	if next > 0 {
		before := u.changes[next-1]
		middle = before.OldTo + max(0, middle-before.NewTo)
	}
	return u.revisionOf(u.old.atToken(middle))
}

// isEdited is false in a first parse.
func (r *revision) isEdited() bool { return len(r.changes) > 0 }

func (r *revision) hasTree() bool { return r.TopLevel != nil && r.tree != nil }

// survivor returns where a token of the declaration is in the new unit, or -1 if it is gone.
// It also says whether the tokens from there up to an end are unchanged.
func (r *revision) survivor(token, end int) (now int, isIntact bool) {
	token, end = token+r.before.width, end+r.before.width
	next := sort.Search(len(r.changes), func(i int) bool { return r.changes[i].OldFrom > token })
	isIntact = next == len(r.changes) || r.changes[next].OldFrom >= end
	if next == 0 {
		return token, isIntact
	}
	before := r.changes[next-1]
	if token < before.OldTo {
		return -1, false
	}
	return token - before.OldTo + before.NewTo, isIntact
}

// retag returns the old tokens and terminals. A tree does not keep them, since few are needed.
func (r *revision) retag(omitted []omission) *excerpt {
	old := &excerpt{}
	old.cut(r.file.unit, r.before.width, r.Width, omitted)
	old.retag(&retag.Retagger{}, r.file.typedefs, r.before.typedefs)
	return old
}

// readAround reads the new version of a declaration, which is at an offset and has a width, without looking at
// the omitted statements. It returns nil if those may read differently now, and for any error.
func (r *reader) readAround(earlier *revision, omitted []omission, offset, width int) (top *TopLevel, read int) {
	if len(omitted) == 0 {
		return nil, 0
	}
	moved := slices.Clone(omitted)
	for i := range moved {
		now, _ := earlier.survivor(moved[i].start, moved[i].start)
		moved[i].start = now - offset
	}
	if !r.cut(r.unit, offset, width, moved) || r.Typedefs {
		return nil, 0
	}
	r.retag(&r.retagger, r.table, earlier.before.typedefs)
	old := earlier.retag(omitted)
	if r.Err != nil || old.Err != nil || !slices.Equal(r.HoleContexts, old.HoleContexts) {
		return nil, 0
	}
	if top, read = r.read(earlier, old); top.Err != nil {
		return nil, 0
	}
	return top, read
}

// span returns the tokens of a terminal, counted in the declaration.
func (e *excerpt) span(index int) (from, to int) {
	return e.tokenHoles.expand(e.firstToken(index)), e.tokenHoles.expand(e.firstToken(index + 1))
}

// terminalChanges compares the terminals of two excerpts. One is unchanged if it stands for the very same tokens.
func (r *revision) terminalChanges(old, now *excerpt) []opg.Change {
	var changes []opg.Change
	oldFrom, newFrom := 0, 0
	flush := func(i, j int) {
		if i > oldFrom || j > newFrom {
			changes = append(changes, opg.Change{
				OldFrom: old.terminalHoles.expand(oldFrom), OldTo: old.terminalHoles.expand(i),
				NewFrom: now.terminalHoles.expand(newFrom), NewTo: now.terminalHoles.expand(j),
			})
		}
		oldFrom, newFrom = i+1, j+1
	}
	for i, j := 0, 0; i < len(old.Terminals) && j < len(now.Terminals); {
		oldStart, oldEnd := old.span(i)
		start, end := now.span(j)
		moved, isIntact := r.survivor(oldStart, oldEnd)
		switch distance := moved - (now.Offset + start); {
		case distance == 0 && old.Terminals[i] == now.Terminals[j] && isIntact && oldEnd-oldStart == end-start:
			flush(i, j)
			i, j = i+1, j+1
		case distance < 0, distance == 0 && oldStart == oldEnd:
			i++
		default:
			j++
		}
	}
	flush(len(old.Terminals), len(now.Terminals))
	return changes
}
