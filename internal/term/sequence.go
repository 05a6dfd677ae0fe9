package term

import "slices"

// EmptySeq returns [].
func EmptySeq(elem Sort) *Term { return node(OpConcat, SeqOf(elem)) }

// SeqOfItems returns [items...].
func SeqOfItems(elem Sort, items ...*Term) *Term {
	parts := make([]*Term, len(items))
	for i, item := range items {
		parts[i] = unit(item)
	}
	return joined(SeqOf(elem), parts)
}

func unit(item *Term) *Term { return node(OpUnit, SeqOf(item.sort), item) }

// joined returns the sequence with the given parts, which are flat already. It keeps the slice.
func joined(sort Sort, parts []*Term) *Term {
	if len(parts) == 1 {
		return parts[0]
	}
	return node(OpConcat, sort, parts...)
}

// Concat joins one or more sequences.
func Concat(sequences ...*Term) *Term {
	if len(sequences) == 1 {
		return sequences[0]
	}
	return joined(sequences[0].sort, partsOfAll(sequences))
}

// Parts returns the operands of @ in a sequence, or of U in a multiset: none if it is empty.
// An item is an OpUnit or an OpSingleton. The result must not be modified.
func Parts(t *Term) []*Term {
	if t.op == OpConcat || t.op == OpUnion {
		return t.args[:len(t.args):len(t.args)]
	}
	return []*Term{t}
}

func mapParts(t *Term, image func(part *Term) *Term) []*Term {
	images := make([]*Term, len(t.args))
	for i, part := range t.args {
		images[i] = image(part)
	}
	return images
}

func isEmpty(t *Term) bool { return (t.op == OpConcat || t.op == OpUnion) && len(t.args) == 0 }

func isItem(part *Term) bool { return part.op == OpUnit || part.op == OpSingleton }

// Len returns the length of a sequence.
func Len(sequence *Term) *Term {
	switch sequence.op {
	case OpUnit:
		return one
	case OpConcat:
		return Add(mapParts(sequence, Len)...)
	case OpRev, OpUpdate:
		return Len(sequence.args[0])
	case OpReplicate:
		return atLeastZero(sequence.args[0])
	case OpSlice:
		return sliceLength(sequence.args[0], sequence.args[1], sequence.args[2])
	}
	return node(OpLen, IntSort, sequence)
}

// Rev returns a sequence reversed.
func Rev(sequence *Term) *Term {
	switch sequence.op {
	case OpUnit, OpReplicate:
		return sequence
	case OpRev:
		return sequence.args[0]
	case OpConcat:
		parts := mapParts(sequence, Rev)
		slices.Reverse(parts)
		return joined(sequence.sort, parts)
	}
	return node(OpRev, sequence.sort, sequence)
}

// Sum returns the sum of a sequence of integers.
func Sum(sequence *Term) *Term {
	switch sequence.op {
	case OpUnit:
		return sequence.args[0]
	case OpConcat:
		return Add(mapParts(sequence, Sum)...)
	case OpRev:
		return Sum(sequence.args[0])
	case OpReplicate:
		return Mul(Len(sequence), sequence.args[1])
	case OpUpdate:
		before, index, item := sequence.args[0], sequence.args[1], sequence.args[2]
		return Add(Sum(before), Ite(InRange(before, index), Sub(item, Item(before, index)), zero))
	}
	return node(OpSum, IntSort, sequence)
}

// Filter returns a sequence without every occurrence of unwanted.
func Filter(unwanted, sequence *Term) *Term {
	switch {
	case isEmpty(sequence), sequence.op == OpFilter && Same(sequence.args[0], unwanted):
		return sequence
	case sequence.op == OpUnit:
		return Ite(Eq(unwanted, sequence.args[0]), joined(sequence.sort, nil), sequence)
	case sequence.op == OpConcat:
		return Concat(mapParts(sequence, func(part *Term) *Term { return Filter(unwanted, part) })...)
	case sequence.op == OpRev:
		return Rev(Filter(unwanted, sequence.args[0]))
	}
	return node(OpFilter, sequence.sort, unwanted, sequence)
}

// IsSorted says that a sequence of integers never falls.
func IsSorted(sequence *Term) *Term {
	switch sequence.op {
	case OpUnit, OpReplicate:
		return True
	case OpConcat:
		if longestRun(sequence.args) <= maxComparedParts {
			return partsAreSorted(sequence.args)
		}
	}
	return node(OpIsSorted, BoolSort, sequence)
}

// longestRun returns the most parts that follow each other with no item between them.
func longestRun(parts []*Term) int {
	longest, run := 0, 0
	for _, part := range parts {
		if run++; isItem(part) {
			run = 0
		}
		longest = max(longest, run)
	}
	return longest
}

// partsAreSorted compares each part with those before it, back to the nearest item.
// An item is never empty, so transitivity covers the rest.
func partsAreSorted(parts []*Term) *Term {
	var conditions, earlier []*Term
	for _, part := range parts {
		elements := SeqToMSet(part)
		conditions = append(conditions, IsSorted(part))
		for _, before := range earlier {
			conditions = append(conditions, Leq(before, elements))
		}
		if part.op == OpUnit {
			earlier = earlier[:0]
		}
		earlier = append(earlier, elements)
	}
	return And(conditions...)
}

// equalSequences cancels equal ends and pairs off the items at them.
func equalSequences(leftSequence, rightSequence *Term) *Term {
	left, right := Parts(leftSequence), Parts(rightSequence)
	var conditions []*Term
	cancels := func(first, second *Term) bool {
		if first.op == OpUnit && second.op == OpUnit {
			conditions = append(conditions, Eq(first.args[0], second.args[0]))
			return true
		}
		return Same(first, second)
	}
	for len(left) > 0 && len(right) > 0 && cancels(left[0], right[0]) {
		left, right = left[1:], right[1:]
	}
	for len(left) > 0 && len(right) > 0 && cancels(left[len(left)-1], right[len(right)-1]) {
		left, right = left[:len(left)-1], right[:len(right)-1]
	}
	switch {
	case len(left) == 0 || len(right) == 0:
		conditions = append(conditions, allEmpty(left), allEmpty(right))
	case len(left) == 1 && len(right) == 1 && left[0].op == OpRev && right[0].op == OpRev:
		conditions = append(conditions, Eq(left[0].args[0], right[0].args[0]))
	default:
		conditions = append(conditions, equation(joined(leftSequence.sort, left), joined(leftSequence.sort, right)))
	}
	return And(conditions...)
}

func allEmpty(parts []*Term) *Term {
	conditions := make([]*Term, len(parts))
	for i, part := range parts {
		switch part.op {
		case OpUnit, OpSingleton:
			return False
		case OpRev, OpUpdate, OpSeqToMSet:
			conditions[i] = allEmpty(Parts(part.args[0]))
		case OpSlice, OpReplicate:
			conditions[i] = Le(Len(part), zero)
		default:
			conditions[i] = equation(part, Zero(part.sort))
		}
	}
	return And(conditions...)
}
