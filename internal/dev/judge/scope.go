package judge

import "floyd/internal/syntax/annotation"

// A variable may be bound. Until it is, its value has only the sort and the C type that are known for it.
type variable struct {
	value
	isBound bool
}

func (v *variable) isTyped() bool { return v.typ != nil || v.sort != integer }

func bound(to value) *variable { return &variable{to, true} }

// A scope names the variables of a contract, of one use of a definition, or of a binder inside those.
type scope struct {
	outer   *scope
	entries []entry
	// shaped is the parameter whose fields are listed in the order of its roles.
	shaped *annotation.Param
}

// An entry is for a name, or for one occurrence of "_".
type entry struct {
	name     string
	wildcard *expr
	*variable
}

func (s *scope) add(name string, v *variable) {
	s.entries = append(s.entries, entry{name: name, variable: v})
}

// variableOf returns the variable that an expression is, or nil. The first use of a name makes one.
func (s *scope) variableOf(e *expr) *variable {
	key := entry{name: e.Name}
	switch e.Op {
	case annotation.Wildcard:
		key = entry{wildcard: e}
	case annotation.Name, annotation.Existential:
	default:
		return nil
	}
	for ; ; s = s.outer {
		for _, each := range s.entries {
			if each.name == key.name && each.wildcard == key.wildcard {
				return each.variable
			}
		}
		if s.outer == nil {
			break
		}
	}
	if known, isConstant := constant(e.Name); isConstant {
		return bound(known)
	}
	key.variable = &variable{}
	s.entries = append(s.entries, key)
	return key.variable
}
