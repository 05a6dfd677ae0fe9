package opg

import "sort"

// A Change says that the old terminals [OldFrom, OldTo) became the new ones [NewFrom, NewTo).
// A token whose terminal is the same counts as changed if a [Synthesizer] could tell.
type Change struct {
	OldFrom, OldTo int
	NewFrom, NewTo int
}

// A changeList holds the changes between two inputs, in order. Its methods take old indexes.
type changeList []Change

// consistent reports whether the changes are in order, agree on what lies between them, and fit the old input.
func (l changeList) consistent(oldLength int) bool {
	var previous Change
	for _, c := range l {
		kept := c.OldFrom - previous.OldTo
		if kept < 0 || kept != c.NewFrom-previous.NewTo || c.OldTo < c.OldFrom || c.NewTo < c.NewFrom {
			return false
		}
		previous = c
	}
	return oldLength >= previous.OldTo
}

// endedBy counts the changes that end at or before an index.
func (l changeList) endedBy(index int) int {
	return sort.Search(len(l), func(i int) bool { return l[i].OldTo > index })
}

// near reports whether a change overlaps or adjoins the terminals [from, to).
func (l changeList) near(from, to int) bool { return l.within(from-1, to+1) }

// within reports whether a change removes one of the terminals [from, to), or inserts between two of them.
func (l changeList) within(from, to int) bool {
	i := l.endedBy(from)
	return i < len(l) && l[i].OldFrom < to
}

// covers reports whether the first change that is near the terminals [from, to) removes them all.
func (l changeList) covers(from, to int) bool {
	i := l.endedBy(from - 1)
	return i < len(l) && l[i].OldFrom <= from && to <= l[i].OldTo
}

// shifted returns the new index of a terminal that is kept, or of the end of the input.
func (l changeList) shifted(index int) int {
	if i := l.endedBy(index); i > 0 {
		return index + l[i-1].NewTo - l[i-1].OldTo
	}
	return index
}
