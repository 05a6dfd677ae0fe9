package judge

import "slices"

// Bounds say which states are small.
type Bounds struct {
	// Nodes bounds the steps of all recursive patterns together. An array has at most one element more.
	Nodes int
	// Values are the integers that a cell can hold. Any other integer is one of them, or is from -1 to Nodes.
	Values []int64
}

// A builder makes the choices that tell small states apart. Slots that no pointer has named
// are all alike, so it tries only the first of them.
type builder struct {
	Bounds
	// slots has the type that each slot was first named with.
	slots []*cType
	spent int
}

func (b *builder) spendNode(then continuation) bool {
	b.spent++
	defer func() { b.spent-- }()
	return b.spent <= b.Nodes && then()
}

// choose tries the values of a variable, given its sort and C type.
func (b *builder) choose(blank value, try func(value) bool) bool {
	switch {
	case blank.typ.isPointer():
		return b.choosePointer(blank.typ, try)
	case blank.sort == sequence:
		return b.chooseItems(nil, func(items []value) bool { return try(sequenceOf(items)) })
	case blank.sort == multiset:
		return b.chooseItems(nil, func(items []value) bool { return slices.IsSortedFunc(items, compare) && try(multisetOf(items)) })
	case blank.sort != integer:
		refuse("nothing gives a tree or a pair its value")
	}
	numbers := slices.Clone(b.Values)
	for n := int64(-1); n <= int64(b.Nodes); n++ {
		if !slices.Contains(numbers, n) {
			numbers = append(numbers, n)
		}
	}
	return slices.ContainsFunc(numbers, func(n int64) bool { return (blank.typ == nil || blank.typ.wrap(n) == n) && try(number(n)) })
}

func (b *builder) chooseItems(start []value, try func([]value) bool) bool {
	return try(start) || len(start) < b.Nodes && b.chooseContent(nil, func(item value) bool {
		return b.chooseItems(append(slices.Clip(start), item), try)
	})
}

func (b *builder) chooseContent(typ *cType, try func(value) bool) bool {
	if typ.isPointer() {
		return b.choosePointer(typ, try)
	}
	return slices.ContainsFunc(b.Values, func(n int64) bool { return try(number(n)) })
}

// choosePointer tries null, each place of its type in the slots so far, and a new slot.
func (b *builder) choosePointer(typ *cType, try func(value) bool) bool {
	addresses := []int64{0}
	for slot, held := range b.slots {
		if held.name == typ.elem.name {
			addresses = append(addresses, slotAddress(slot))
		}
		if held.name == typ.elem.name && !held.isStruct() {
			addresses = append(addresses, slotAddress(slot)-held.size, slotAddress(slot)+held.size, slotAddress(slot)+2*held.size)
		}
		for _, member := range held.fields {
			if member.typ.name == typ.elem.name {
				addresses = append(addresses, slotAddress(slot)+member.offset)
			}
		}
	}
	if slices.ContainsFunc(addresses, func(address int64) bool { return try(number(address)) }) {
		return true
	}
	if len(b.slots) == builtSlots {
		return false
	}
	b.slots = append(b.slots, typ.elem)
	defer func() { b.slots = b.slots[:len(b.slots)-1] }()
	return try(number(slotAddress(len(b.slots) - 1)))
}

// builtSlots is the most objects in a state that is built. The others are for malloc.
const builtSlots = 10
