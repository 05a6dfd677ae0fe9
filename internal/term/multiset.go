package term

import "slices"

// MSetOfItems returns {items...}.
func MSetOfItems(elem Sort, items ...*Term) *Term {
	parts := make([]*Term, len(items))
	for i, item := range items {
		parts[i] = singleton(item)
	}
	return united(MSetOf(elem), parts)
}

func singleton(item *Term) *Term { return node(OpSingleton, MSetOf(item.sort), item) }

// united returns the multiset with the given parts, which are flat already. It keeps the slice.
func united(sort Sort, parts []*Term) *Term {
	if len(parts) == 1 {
		return parts[0]
	}
	slices.SortFunc(parts, Compare)
	return node(OpUnion, sort, parts...)
}

// Union adds the counts of one or more multisets.
func Union(multisets ...*Term) *Term {
	return united(multisets[0].sort, partsOfAll(multisets))
}

// SeqToMSet returns the multiset of a sequence's items.
func SeqToMSet(sequence *Term) *Term {
	switch sequence.op {
	case OpUnit:
		return singleton(sequence.args[0])
	case OpConcat:
		return united(MSetOf(sequence.sort.Elem()), mapParts(sequence, SeqToMSet))
	case OpRev:
		return SeqToMSet(sequence.args[0])
	}
	return node(OpSeqToMSet, MSetOf(sequence.sort.Elem()), sequence)
}

func asMultiset(collection *Term) *Term {
	if collection.sort.Kind() == KindSeq {
		return SeqToMSet(collection)
	}
	return collection
}

// withoutCommonParts cancels the parts that two multisets share.
func withoutCommonParts(first, second *Term) (onlyFirst, onlySecond []*Term) {
	left, right := Parts(first), Parts(second)
	for len(left) > 0 && len(right) > 0 {
		switch order := Compare(left[0], right[0]); {
		case order < 0:
			onlyFirst, left = append(onlyFirst, left[0]), left[1:]
		case order > 0:
			onlySecond, right = append(onlySecond, right[0]), right[1:]
		default:
			left, right = left[1:], right[1:]
		}
	}
	return append(onlyFirst, left...), append(onlySecond, right...)
}

// Diff subtracts counts, stopping at zero.
func Diff(whole, removed *Term) *Term {
	kept, taken := withoutCommonParts(whole, removed)
	whole, removed = united(whole.sort, kept), united(whole.sort, taken)
	if len(kept) == 0 || len(taken) == 0 || whole.IsValue() && removed.IsValue() {
		return whole
	}
	return node(OpDiff, whole.sort, whole, removed)
}

func equalMultisets(first, second *Term) *Term {
	left, right := withoutCommonParts(first, second)
	switch {
	case len(left) == 0 || len(right) == 0:
		return And(allEmpty(left), allEmpty(right))
	case len(left) == 1 && len(right) == 1 && isItem(left[0]) && isItem(right[0]):
		return Eq(left[0].args[0], right[0].args[0])
	}
	return equation(united(first.sort, left), united(first.sort, right))
}

// Size returns the number of elements of a multiset, with repeats.
func Size(multiset *Term) *Term {
	switch multiset.op {
	case OpSingleton:
		return one
	case OpUnion:
		return Add(mapParts(multiset, Size)...)
	case OpSeqToMSet:
		return Len(multiset.args[0])
	}
	return node(OpSize, IntSort, multiset)
}

// Count returns how often element occurs in a multiset or a sequence.
func Count(element, collection *Term) *Term {
	multiset := asMultiset(collection)
	switch multiset.op {
	case OpSingleton:
		return indicator(Eq(element, multiset.args[0]))
	case OpUnion:
		return Add(mapParts(multiset, func(part *Term) *Term { return Count(element, part) })...)
	case OpDiff:
		return atLeastZero(Sub(Count(element, multiset.args[0]), Count(element, multiset.args[1])))
	case OpSeqToMSet:
		switch sequence := multiset.args[0]; sequence.op {
		case OpFilter:
			return Ite(Eq(element, sequence.args[0]), zero, Count(element, sequence.args[1]))
		case OpReplicate:
			return Ite(Eq(element, sequence.args[1]), Len(sequence), zero)
		case OpUpdate:
			before, index, item := sequence.args[0], sequence.args[1], sequence.args[2]
			change := Sub(indicator(Eq(element, item)), indicator(Eq(element, Item(before, index))))
			return Add(Count(element, before), Ite(InRange(before, index), change, zero))
		}
	}
	return node(OpCount, IntSort, element, multiset)
}

func indicator(condition *Term) *Term { return Ite(condition, one, zero) }

// In says that element occurs in a multiset or a sequence.
func In(element, collection *Term) *Term {
	multiset := asMultiset(collection)
	switch multiset.op {
	case OpSingleton:
		return Eq(element, multiset.args[0])
	case OpUnion:
		return Or(mapParts(multiset, func(part *Term) *Term { return In(element, part) })...)
	}
	return Lt(zero, Count(element, multiset))
}

// Leq says that no element of lower is greater than an element of upper.
// Each is a multiset or a sequence of integers.
func Leq(lower, upper *Term) *Term {
	lows, highs := Parts(asMultiset(lower)), Parts(asMultiset(upper))
	if len(lows)*len(highs) > maxComparedPairs && min(len(lows), len(highs)) > 1 {
		lows, highs = withExtremeItem(lows, Max), withExtremeItem(highs, Min)
	}
	if min(len(lows), len(highs)) > 1 && len(lows)*len(highs) > maxComparedParts*maxComparedParts {
		return node(OpLeq, BoolSort, asMultiset(lower), asMultiset(upper))
	}
	conditions := make([]*Term, 0, len(lows)*len(highs))
	for _, low := range lows {
		for _, high := range highs {
			if isItem(low) && isItem(high) {
				conditions = append(conditions, Le(low.args[0], high.args[0]))
			} else {
				conditions = append(conditions, node(OpLeq, BoolSort, low, high))
			}
		}
	}
	return And(conditions...)
}

// withExtremeItem replaces all the items among parts by the one that choose prefers.
func withExtremeItem(parts []*Term, choose func(left, right *Term) *Term) []*Term {
	var others []*Term
	var extreme *Term
	for _, part := range parts {
		switch {
		case !isItem(part):
			others = append(others, part)
		case extreme == nil:
			extreme = part.args[0]
		default:
			extreme = choose(extreme, part.args[0])
		}
	}
	if extreme == nil {
		return others
	}
	return append(others, singleton(extreme))
}
