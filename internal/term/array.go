package term

import "slices"

// InRange says that index is a position of the sequence.
func InRange(sequence, index *Term) *Term { return And(Le(zero, index), Lt(index, Len(sequence))) }

// Nth returns sequence[index], counting from 0. Out of range it is [Unspecified].
func Nth(sequence, index *Term) *Term {
	switch sequence.op {
	case OpConcat:
		if position, ok := itemPosition(sequence.args, index); ok {
			return sequence.args[position].args[0]
		}
	case OpUnit, OpRev, OpReplicate, OpSlice, OpUpdate:
	default:
		return node(OpNth, sequence.sort.Elem(), sequence, index)
	}
	return NthOr(sequence, index, Unspecified(indexing, sequence.sort.Elem(), sequence, index))
}

// NthOr returns sequence[index] if index is in range, and otherwise outside.
func NthOr(sequence, index, outside *Term) *Term {
	inside := InRange(sequence, index)
	if inside == False || isEmpty(sequence) {
		return outside
	}
	return Ite(inside, Item(sequence, index), outside)
}

// Item returns sequence[index] for an index that is known to be in range.
// For any other its value must not matter.
func Item(sequence, index *Term) *Term {
	switch sequence.op {
	case OpUnit:
		return sequence.args[0]
	case OpConcat:
		if !isEmpty(sequence) {
			return itemOfParts(sequence.args, index)
		}
	case OpRev:
		return Item(sequence.args[0], Sub(Len(sequence), Add(index, one)))
	case OpReplicate:
		return sequence.args[1]
	case OpSlice:
		return Item(sequence.args[0], Add(atLeastZero(sequence.args[1]), index))
	case OpUpdate:
		hit := Eq(sequence.args[1], index)
		if hit == True {
			return sequence.args[2]
		}
		return Ite(hit, sequence.args[2], Item(sequence.args[0], index))
	}
	return Nth(sequence, index)
}

func itemOfParts(parts []*Term, index *Term) *Term {
	if position, ok := itemPosition(parts, index); ok {
		return parts[position].args[0]
	}
	if entries := tableOf(parts); entries != nil {
		return entries.at(index)
	}
	var conditions, items []*Term
	for i, part := range parts {
		next := Sub(index, Len(part))
		inside := Bool(i == len(parts)-1)
		if inside == False {
			inside = Lt(next, zero)
		}
		if inside != False {
			conditions, items = append(conditions, inside), append(items, Item(part, index))
		}
		if inside == True {
			break
		}
		index = next
	}
	result := items[len(items)-1]
	for i := len(items) - 2; i >= 0; i-- {
		result = Ite(conditions[i], items[i], result)
	}
	return result
}

// itemPosition finds a constant index among the leading items.
func itemPosition(parts []*Term, index *Term) (int, bool) {
	position, ok := index.Int64()
	if !ok || position < 0 || position >= int64(len(parts)) {
		return 0, false
	}
	return int(position), !slices.ContainsFunc(parts[:position+1], func(part *Term) bool { return !isItem(part) })
}

// Update returns the sequence with item at index. An index out of range changes nothing.
func Update(sequence, index, item *Term) *Term {
	switch {
	case isEmpty(sequence), isNatural(Sub(index, Len(sequence))), isNatural(Sub(Int(-1), index)):
		return sequence
	case sequence.op == OpUnit:
		return unit(Ite(Eq(index, zero), item, sequence.args[0]))
	case sequence.op == OpConcat:
		return updateParts(sequence, index, item)
	case sequence.op == OpUpdate && Same(sequence.args[1], index):
		return Update(sequence.args[0], index, item)
	case item.op == OpNth && Same(item.args[0], sequence) && Same(item.args[1], index):
		return sequence
	}
	return node(OpUpdate, sequence.sort, withoutUpdate(sequence, index, maxPassedUpdates), index, item)
}

// withoutUpdate drops an earlier update at a constant index, so that a block that is rewritten in many rounds stays a short term.
func withoutUpdate(sequence, index *Term, depth int) *Term {
	if depth == 0 || index.op != OpInt || sequence.op != OpUpdate {
		return sequence
	}
	if Same(sequence.args[1], index) {
		return sequence.args[0]
	}
	if before := withoutUpdate(sequence.args[0], index, depth-1); before != sequence.args[0] {
		return node(OpUpdate, sequence.sort, before, sequence.args[1], sequence.args[2])
	}
	return sequence
}

func updateParts(sequence, index, item *Term) *Term {
	if position, ok := itemPosition(sequence.args, index); ok {
		parts := slices.Clone(sequence.args)
		parts[position] = unit(item)
		return joined(sequence.sort, parts)
	}
	return Concat(mapParts(sequence, func(part *Term) *Term {
		updated := Update(part, index, item)
		index = Sub(index, Len(part))
		return updated
	})...)
}

// Suffix returns the items of a sequence from an index on.
func Suffix(sequence, from *Term) *Term { return Slice(sequence, from, Len(sequence)) }

// Slice returns sequence[from..to]: the items whose positions are at least from and less than to.
func Slice(sequence, from, to *Term) *Term {
	length := Len(sequence)
	if isNatural(Neg(from)) {
		from = zero
	}
	if isNatural(Sub(to, length)) {
		to = length
	}
	switch {
	case isEmpty(sequence), from == zero && Same(to, length):
		return sequence
	case isNatural(Sub(from, to)), isNatural(Neg(to)), isNatural(Sub(from, length)):
		return joined(sequence.sort, nil)
	}
	switch sequence.op {
	case OpUnit:
		return Ite(And(Le(from, zero), Lt(zero, to)), sequence, joined(sequence.sort, nil))
	case OpConcat:
		return sliceParts(sequence, from, to)
	case OpReplicate:
		return Replicate(sliceLength(sequence, from, to), sequence.args[1])
	case OpUpdate:
		return Update(Slice(sequence.args[0], from, to), Sub(sequence.args[1], atLeastZero(from)), sequence.args[2])
	case OpSlice:
		start := atLeastZero(sequence.args[1])
		return Slice(sequence.args[0], Add(start, atLeastZero(from)), Min(sequence.args[2], Add(start, to)))
	}
	return node(OpSlice, sequence.sort, sequence, from, to)
}

func sliceParts(sequence, from, to *Term) *Term {
	return Concat(mapParts(sequence, func(part *Term) *Term {
		piece, length := Slice(part, from, to), Len(part)
		from, to = Sub(from, length), Sub(to, length)
		return piece
	})...)
}

func sliceLength(sequence, from, to *Term) *Term {
	return atLeastZero(Sub(Min(to, Len(sequence)), atLeastZero(from)))
}

func atLeastZero(t *Term) *Term { return Max(zero, t) }

// Replicate returns the sequence of count copies of item, which is empty if count is negative.
func Replicate(count, item *Term) *Term {
	if count.op == OpInt && count.value.compare(number{small: maxListedRun}) <= 0 {
		return repeated(count, item)
	}
	return node(OpReplicate, SeqOf(item.sort), count, item)
}

func repeated(count, item *Term) *Term {
	return joined(SeqOf(item.sort), slices.Repeat([]*Term{unit(item)}, int(max(count.value.small, 0))))
}
