package memory

import (
	"floyd/internal/ctype"
	"floyd/internal/symbolic"
	"floyd/internal/term"
)

// IsVolatile reports whether size bytes reach into a volatile part of a global, whatever the type of the pointer.
func (s *State) IsVolatile(address, size symbolic.Value) bool {
	if !s.hasVolatile {
		return false
	}
	at, found := s.direct(address)
	if !found || at.region.storage != Static || at.region.declared == nil {
		return false
	}
	return !s.Glance(term.Not(reachesVolatile(at.region.declared, at.offset, size)))
}

// reachesVolatile returns a formula that holds if the bytes at an offset in a type hold a volatile one.
func reachesVolatile(typ *ctype.Type, offset, size symbolic.Value) *term.Term {
	overlaps := term.And(symbolic.Value{}.Below(offset.Plus(size)), offset.Below(symbolic.Constant(typ.Size())))
	switch {
	case !typ.HasVolatile():
		return term.False
	case typ.Kind == ctype.Array && typ.Elem.Size() > 0:
		// The bytes may go on into the next element.
		period := symbolic.Constant(typ.Elem.Size())
		inside := symbolic.ValueOf(term.FloorMod(offset.Term(), period.Term()))
		return term.And(overlaps, term.Or(reachesVolatile(typ.Elem, inside, size), period.Below(inside.Plus(size))))
	case typ.Volatile || typ.Kind != ctype.Struct:
		return overlaps
	}
	var parts []*term.Term
	for _, field := range typ.Record.Fields {
		parts = append(parts, reachesVolatile(field.Type, offset.Minus(symbolic.Constant(field.Offset)), size))
	}
	return term.Or(parts...)
}
