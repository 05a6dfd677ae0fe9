package lower

import "slices"

// An orderedSet lists values in the order in which they were first added.
type orderedSet[T comparable] struct {
	list []T
	// members is made once the list is too long to search.
	members map[T]bool
}

// add reports whether the value is new.
func (s *orderedSet[T]) add(value T) bool {
	if len(s.list) <= longestSearch {
		if slices.Contains(s.list, value) {
			return false
		}
	} else {
		if s.members == nil {
			s.members = make(map[T]bool, 2*len(s.list))
		}
		for _, member := range s.list[len(s.members):] {
			s.members[member] = true
		}
		if s.members[value] {
			return false
		}
	}
	s.list = append(s.list, value)
	return true
}

func (s *orderedSet[T]) addAll(values []T) {
	if len(s.list) == 0 {
		s.list = slices.Clip(values)
		return
	}
	for _, value := range values {
		s.add(value)
	}
}

func pop[T comparable](stack *[]T) T {
	last := (*stack)[len(*stack)-1]
	*stack = (*stack)[:len(*stack)-1]
	return last
}

// A vector is a persistent array of definitions: replacing one copies only the path to it.
type vector struct {
	// A leaf has items. Any other node has children that each hold span items.
	items    []*Definition
	children []*vector
	span     int
}

const vectorFanOut = 32

func vectorOf(items []*Definition) *vector {
	if len(items) <= vectorFanOut {
		return &vector{items: slices.Clone(items)}
	}
	node := &vector{span: vectorFanOut}
	for node.span*vectorFanOut < len(items) {
		node.span *= vectorFanOut
	}
	for part := range slices.Chunk(items, node.span) {
		node.children = append(node.children, vectorOf(part))
	}
	return node
}

func (v *vector) at(index int) *Definition {
	for v.children != nil {
		v, index = v.children[index/v.span], index%v.span
	}
	return v.items[index]
}

func (v *vector) with(index int, item *Definition) *vector {
	changed := &vector{items: slices.Clone(v.items), children: slices.Clone(v.children), span: v.span}
	if v.children == nil {
		changed.items[index] = item
	} else {
		changed.children[index/v.span] = v.children[index/v.span].with(index%v.span, item)
	}
	return changed
}
