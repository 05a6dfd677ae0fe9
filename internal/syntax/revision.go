package syntax

import (
	"slices"
	"sort"

	"floyd/internal/cpp"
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
func (u *update) earlierVersion(found extent) revision {
	middle := found.offset + len(found.words)/2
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

// touches reports whether a change overlaps or adjoins the tokens [from, to) of the declaration.
func (r *revision) touches(from, to int) bool {
	next := sort.Search(len(r.changes), func(i int) bool { return r.changes[i].OldTo >= r.before.width+from })
	return next < len(r.changes) && r.changes[next].OldFrom <= r.before.width+to
}

// omitNested appends the largest subtrees that need not be read again, among the blocks of a leaf.
func (r *revision) omitNested(omitted []omission, notes []note, leafStart int) []omission {
	for _, each := range notes {
		// An attribute in a statement expression also bears on the declaration around that.
		if start := leafStart + int(each.At); each.nested != nil && !each.inExpression {
			omitted = r.omit(omitted, each.nested, start, start+int(each.nested.Width))
		}
	}
	return omitted
}

// omit is omitNested for a subtree. Its reading depends on the tokens up to reach,
// the end of the leaf after it: a label stands alone if a declaration follows.
func (r *revision) omit(omitted []omission, items *Items, start, reach int) []omission {
	switch {
	case !items.pinned && !r.touches(start, reach):
		return append(omitted, omission{start, items})
	case items.Left == nil:
		return r.omitNested(omitted, items.notes, start)
	}
	middle, following := start+int(items.Left.Width), items.Right
	for following.Left != nil {
		following = following.Left
	}
	return r.omit(r.omit(omitted, items.Left, start, middle+int(following.Width)), items.Right, middle, reach)
}

// retag returns the old tokens and terminals. A tree does not keep them, since few are needed.
func (r *revision) retag(omitted []omission) *retagger {
	old := &retagger{}
	old.cut(r.file.unit, r.before.width, r.Width, omitted)
	old.retag(r.file.typedefs, r.before.typedefs)
	return old
}

// readAround reads the new version of a declaration, which is at an offset and has a width, without looking at
// the statements far from the changes. It returns nil if those may read differently now, and for any error.
func (r *reader) readAround(earlier *revision, offset, width int) (top *TopLevel, read int) {
	omitted := earlier.omitNested(nil, earlier.notes, 0)
	if len(omitted) == 0 {
		return nil, 0
	}
	moved := slices.Clone(omitted)
	for i := range moved {
		now, _ := earlier.survivor(moved[i].start, moved[i].start)
		moved[i].start = now - offset
	}
	if !r.cut(r.unit, offset, width, moved) || r.typedefs {
		return nil, 0
	}
	r.retag(r.table, earlier.before.typedefs)
	old := earlier.retag(omitted)
	if r.err != nil || old.err != nil || !slices.Equal(r.holeContexts, old.holeContexts) {
		return nil, 0
	}
	old.placeHoles(omitted)
	r.placeHoles(omitted)
	if !r.holesAreExact() {
		return nil, 0
	}
	if top, read = r.read(earlier, &old.excerpt); top.Err != nil {
		return nil, 0
	}
	return top, read
}

// placeHoles finds the holes among the terminals.
func (e *excerpt) placeHoles(omitted []omission) {
	e.terminalHoles = make(holes, 0, len(omitted))
	for i, terminal := range e.terminals {
		if terminal == tHole {
			e.terminalHoles = e.terminalHoles.with(i, int(omitted[len(e.terminalHoles)].items.terminals))
		}
	}
}

// holesAreExact reports whether no skipped token has joined the items of a hole.
func (e *excerpt) holesAreExact() bool {
	return !slices.ContainsFunc(e.terminalHoles, func(h hole) bool {
		token, before := e.origins[h.index], e.origins[h.index-1]
		if e.terminals[h.index-1] != tNext {
			before++
		}
		return before != token || e.origins[h.index+1] != token+1
	})
}

// span returns the tokens of a terminal, counted in the declaration.
func (e *excerpt) span(terminal int) (from, to int) {
	return e.tokenHoles.expand(e.firstToken(terminal)), e.tokenHoles.expand(e.firstToken(terminal + 1))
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
	for i, j := 0, 0; i < len(old.terminals) && j < len(now.terminals); {
		oldStart, oldEnd := old.span(i)
		start, end := now.span(j)
		moved, isIntact := r.survivor(oldStart, oldEnd)
		switch distance := moved - (now.offset + start); {
		case distance == 0 && old.terminals[i] == now.terminals[j] && isIntact && oldEnd-oldStart == end-start:
			flush(i, j)
			i, j = i+1, j+1
		case distance < 0, distance == 0 && oldStart == oldEnd:
			i++
		default:
			j++
		}
	}
	flush(len(old.terminals), len(now.terminals))
	return changes
}
