package syntax

// A sequence is a persistent balanced tree of top-level declarations. It holds widths,
// not offsets, so replacing a declaration costs a path. The nil sequence is empty.
type sequence struct {
	// A leaf has a declaration, and any other node has two children.
	top         *TopLevel
	left, right *sequence
	totals
	// lookahead is how far past its end the cuts in the sequence depend on tokens.
	lookahead int
}

// totals counts declarations, their tokens, and the typedef names that they declare.
type totals struct{ count, width, typedefs int }

func (t totals) plus(other totals) totals {
	return totals{t.count + other.count, t.width + other.width, t.typedefs + other.typedefs}
}

func (s *sequence) size() totals {
	if s == nil {
		return totals{}
	}
	return s.totals
}

func newLeaf(top *TopLevel, typedefs, lookahead int) *sequence {
	return &sequence{top: top, totals: totals{1, top.Width, typedefs}, lookahead: lookahead}
}

func newBranch(left, right *sequence) *sequence {
	return &sequence{
		left: left, right: right, totals: left.plus(right.totals),
		lookahead: max(left.lookahead-right.width, right.lookahead),
	}
}

func sequenceOf(leaves []*sequence) *sequence {
	switch len(leaves) {
	case 0:
		return nil
	case 1:
		return leaves[0]
	}
	middle := len(leaves) / 2
	return newBranch(sequenceOf(leaves[:middle]), sequenceOf(leaves[middle:]))
}

// concatenate joins two sequences, and rebuilds them if one is much the longer.
// That happens rarely enough to cost a logarithm for each edit on average.
func concatenate(left, right *sequence) *sequence {
	const tolerance = 4
	switch {
	case left == nil:
		return right
	case right == nil:
		return left
	case left.count <= tolerance*right.count && right.count <= tolerance*left.count:
		return newBranch(left, right)
	}
	leaves := make([]*sequence, 0, left.count+right.count)
	newBranch(left, right).each(totals{}, func(leaf *sequence, _ totals) bool {
		leaves = append(leaves, leaf)
		return true
	})
	return sequenceOf(leaves)
}

// splice replaces the declarations [from, to).
func (s *sequence) splice(from, to int, replacement *sequence) *sequence {
	switch {
	case from == 0 && to == s.size().count:
		return replacement
	case s.top != nil && from == 0:
		return concatenate(replacement, s)
	case s.top != nil:
		return concatenate(s, replacement)
	}
	switch middle := s.left.count; {
	case to <= middle:
		return concatenate(s.left.splice(from, to, replacement), s.right)
	case from >= middle:
		return concatenate(s.left, s.right.splice(from-middle, to-middle, replacement))
	default:
		return concatenate(s.left.splice(from, middle, replacement), s.right.splice(0, to-middle, nil))
	}
}

// each visits the leaves in order, with the totals before them, until visit returns false.
func (s *sequence) each(before totals, visit func(leaf *sequence, before totals) bool) bool {
	switch {
	case s == nil:
		return true
	case s.top != nil:
		return visit(s, before)
	}
	return s.left.each(before, visit) && s.right.each(before.plus(s.left.totals), visit)
}

// search returns the first declaration that has a property and the totals before it, or nil
// and the totals of all. The test says whether some declaration of a part has the property.
func (s *sequence) search(test func(part *sequence, before totals) bool) (*TopLevel, totals) {
	var before totals
	if s == nil || !test(s, before) {
		return nil, s.size()
	}
	for s.top == nil {
		if test(s.left, before) {
			s = s.left
		} else {
			s, before = s.right, before.plus(s.left.totals)
		}
	}
	return s.top, before
}

// atIndex finds a declaration by its number.
func (s *sequence) atIndex(index int) (*TopLevel, totals) {
	return s.search(func(part *sequence, before totals) bool { return before.count+part.count > index })
}

// atToken finds the declaration that holds a token.
func (s *sequence) atToken(offset int) (*TopLevel, totals) {
	return s.search(func(part *sequence, before totals) bool { return before.width+part.width > offset })
}

// dependingOn finds the first declaration whose extent may change if tokens change from an offset on.
func (s *sequence) dependingOn(offset int) (*TopLevel, totals) {
	return s.search(func(part *sequence, before totals) bool { return before.width+part.width+part.lookahead > offset })
}
