// Package ordered has a set that remembers the order of its members.
package ordered

import "slices"

// A Set lists values in the order in which they were first added.
type Set[T comparable] struct {
	List []T
	// members is made once the list is too long to search.
	members map[T]bool
}

// Add reports whether the value is new.
func (s *Set[T]) Add(value T) bool {
	if len(s.List) <= longestSearch {
		if slices.Contains(s.List, value) {
			return false
		}
	} else {
		if s.members == nil {
			s.members = make(map[T]bool, 2*len(s.List))
		}
		for _, member := range s.List[len(s.members):] {
			s.members[member] = true
		}
		if s.members[value] {
			return false
		}
	}
	s.List = append(s.List, value)
	return true
}

// AddAll adds values in order. An empty set shares their list.
func (s *Set[T]) AddAll(values []T) {
	if len(s.List) == 0 {
		s.List = slices.Clip(values)
		return
	}
	for _, value := range values {
		s.Add(value)
	}
}
