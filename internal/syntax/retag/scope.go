package retag

import (
	"slices"

	"floyd/internal/syntax/word"
)

// Typedefs numbers the file-scope typedef names in the order of their declarations.
// It is the only input of retagging that is not local. The zero value has none.
type Typedefs struct {
	Names []string
	// first maps a name to its first index in Names.
	first map[string]int
}

// Add adds the names of the next declaration.
func (t *Typedefs) Add(names []string) {
	if t.first == nil {
		t.first = map[string]int{}
	}
	for _, name := range names {
		if _, known := t.first[name]; !known {
			t.first[name] = len(t.Names)
		}
		t.Names = append(t.Names, name)
	}
}

// Holds reports whether the table has these names from an index on.
func (t *Typedefs) Holds(index int, names []string) bool {
	return index+len(names) <= len(t.Names) && slices.Equal(t.Names[index:index+len(names)], names)
}

// A scope says which names are typedef names at one point of a top-level declaration.
type scope struct {
	table *Typedefs
	// visible counts the names of the table that are declared earlier.
	visible int
	// overrides holds the names whose meaning the declaration itself has changed.
	overrides map[string]bool
	// changed lists those names in order. A name is listed each time that its meaning flips.
	changed []string
}

func (s *scope) isType(name string) bool {
	if len(s.changed) > 0 {
		if isType, overridden := s.overrides[name]; overridden {
			return isType
		}
	}
	index, known := s.table.first[name]
	return known && index < s.visible || word.IsPredeclaredType(name)
}

func (s *scope) declare(name string, isType bool) {
	if s.isType(name) == isType {
		return
	}
	if s.overrides == nil {
		s.overrides = map[string]bool{}
	}
	s.overrides[name] = isType
	s.changed = append(s.changed, name)
}

// mark returns what restore needs to forget the declarations made from now on.
func (s *scope) mark() int { return len(s.changed) }

func (s *scope) restore(mark int) {
	for _, name := range s.changed[mark:] {
		s.overrides[name] = !s.overrides[name]
	}
	s.changed = s.changed[:mark]
}
