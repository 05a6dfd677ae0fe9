package opg

import "slices"

// Diff returns the changes that turn one sequence of tokens into another, in the order that [Reparse]
// takes. Two tokens are the same if their keys are. A key should hold all that a [Synthesizer]
// reads of a token, such as its terminal and its text, and not its position.
//
// Distant edits give separate changes, unless hundreds of tokens differ and the text between
// the edits repeats itself throughout. One change then spans several.
func Diff[T any, K comparable](before, after []T, key func(T) K) []Change {
	c := trim(Change{OldTo: len(before), NewTo: len(after)}, func(i, j int) bool { return key(before[i]) == key(after[j]) })
	d := differ[K]{
		before: keysOf(before[c.OldFrom:c.OldTo], key), after: keysOf(after[c.NewFrom:c.NewTo], key),
		base: c.OldFrom,
	}
	d.compare(Change{OldTo: len(d.before), NewTo: len(d.after)}, maxSplits)
	return d.changes
}

func keysOf[T, K any](tokens []T, key func(T) K) []K {
	keys := make([]K, len(tokens))
	for i, token := range tokens {
		keys[i] = key(token)
	}
	return keys
}

// trim takes the tokens that stay the same off both ends of a change.
func trim(c Change, same func(i, j int) bool) Change {
	for c.OldFrom < c.OldTo && c.NewFrom < c.NewTo && same(c.OldFrom, c.NewFrom) {
		c.OldFrom, c.NewFrom = c.OldFrom+1, c.NewFrom+1
	}
	for c.OldFrom < c.OldTo && c.NewFrom < c.NewTo && same(c.OldTo-1, c.NewTo-1) {
		c.OldTo, c.NewTo = c.OldTo-1, c.NewTo-1
	}
	return c
}

// A differ collects the changes between two sequences of keys, which follow so many common tokens as base says.
type differ[K comparable] struct {
	before, after []K
	base          int
	changes       []Change
}

// compare breaks a change into smaller ones. If it is too large for an exact answer,
// it is split at an anchor, at most so many times over.
func (d *differ[K]) compare(c Change, splits int) {
	c = trim(c, func(i, j int) bool { return d.before[i] == d.after[j] })
	before, after := d.before[c.OldFrom:c.OldTo], d.after[c.NewFrom:c.NewTo]
	if len(before) == 0 || len(after) == 0 {
		d.add(c)
		return
	}
	if edits, found := shortestEdits(before, after); found {
		for _, e := range edits {
			d.add(Change{c.OldFrom + e.OldFrom, c.OldFrom + e.OldTo, c.NewFrom + e.NewFrom, c.NewFrom + e.NewTo})
		}
		return
	}
	i, j, found := anchor(before, after)
	if !found || splits == 0 {
		d.add(c)
		return
	}
	d.compare(Change{c.OldFrom, c.OldFrom + i, c.NewFrom, c.NewFrom + j}, splits-1)
	d.compare(Change{c.OldFrom + i, c.OldTo, c.NewFrom + j, c.NewTo}, splits-1)
}

// add appends a change, as a part of the last if the two meet.
func (d *differ[K]) add(c Change) {
	c = Change{d.base + c.OldFrom, d.base + c.OldTo, d.base + c.NewFrom, d.base + c.NewTo}
	if last := len(d.changes) - 1; last >= 0 && d.changes[last].OldTo == c.OldFrom {
		d.changes[last].OldTo, d.changes[last].NewTo = c.OldTo, c.NewTo
	} else if c.OldFrom < c.OldTo || c.NewFrom < c.NewTo {
		d.changes = append(d.changes, c)
	}
}

// shortestEdits returns the fewest removals and insertions of single tokens, by Myers's greedy algorithm,
// if they are within budget. The two sequences must differ in their first token.
func shortestEdits[K comparable](before, after []K) (edits []Change, found bool) {
	// reach[n][k] is the furthest index of before that n edits get to, if k of them are removals.
	reach := [][]int{{0}}
	for n := 1; n <= maxEdits; n++ {
		row := make([]int, n+1)
		for k := range row {
			e := lastEdit(reach[n-1], k)
			i, j := e.OldTo, e.NewTo
			for i < len(before) && j < len(after) && before[i] == after[j] {
				i, j = i+1, j+1
			}
			if row[k] = i; i == len(before) && j == len(after) {
				return traceEdits(reach, k), true
			}
		}
		reach = append(reach, row)
	}
	return nil, false
}

// lastEdit returns the edit that gets furthest from a row of reach, so that there are k removals in all.
func lastEdit(row []int, k int) Change {
	inserted := len(row) - k
	if inserted == 0 || k > 0 && row[k-1] >= row[k] {
		i, j := row[k-1], row[k-1]-(k-1)+inserted
		return Change{i, i + 1, j, j}
	}
	i, j := row[k], row[k]-k+inserted-1
	return Change{i, i, j, j + 1}
}

// traceEdits walks back through the rows of reach from a last edit that makes k removals in all.
func traceEdits(reach [][]int, k int) []Change {
	edits := make([]Change, len(reach))
	for n, row := range slices.Backward(reach) {
		edits[n] = lastEdit(row, k)
		k -= edits[n].OldTo - edits[n].OldFrom
	}
	return edits
}

// anchor returns the indexes of a run of tokens that occurs just once in each sequence,
// and so was most likely kept. Of all such runs it takes the middle one.
func anchor[K comparable](before, after []K) (i, j int, found bool) {
	inBefore, inAfter := indexRuns(before), indexRuns(after)
	var anchors [][2]int
	for run, i := range inBefore {
		if j, occurs := inAfter[run]; occurs && i != repeated && j != repeated {
			anchors = append(anchors, [2]int{i, j})
		}
	}
	if len(anchors) == 0 {
		return 0, 0, false
	}
	slices.SortFunc(anchors, func(a, b [2]int) int { return a[0] - b[0] })
	middle := anchors[len(anchors)/2]
	return middle[0], middle[1], true
}

// repeated stands for the index of a run that occurs more than once.
const repeated = -1

func indexRuns[K comparable](keys []K) map[[anchorLength]K]int {
	indexes := map[[anchorLength]K]int{}
	for i := 0; i+anchorLength <= len(keys); i++ {
		run := [anchorLength]K(keys[i:])
		if _, seen := indexes[run]; seen {
			indexes[run] = repeated
		} else {
			indexes[run] = i
		}
	}
	return indexes
}
