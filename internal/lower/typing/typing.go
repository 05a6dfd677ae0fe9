// Package typing holds the rules of C's expressions that need only the types of the operands.
package typing

import (
	"floyd/internal/ctype"
	"floyd/internal/lower/declare"
)

// An Arm is one of a conditional. IsNull is set for (void *)0, which takes the type of any other pointer.
type Arm struct {
	Type   *ctype.Type
	IsNull bool
}

// Conditional returns the type of one whose arms are not both numbers, or nil if they do not go together.
func Conditional(target *ctype.Target, then, otherwise Arm) *ctype.Type {
	switch left, right := then.Type, otherwise.Type; {
	case left.Kind == ctype.Void || right.Kind == ctype.Void:
		return ctype.VoidType
	case left.Kind == ctype.Unmodelled || right.Kind == ctype.Unmodelled:
		return UnmodelledResult(left, right)
	case left.Kind == ctype.Struct && left.Record == right.Record:
		return left
	case !left.IsScalar() || !right.IsScalar() || left.Kind == ctype.Floating || right.Kind == ctype.Floating:
		return nil
	case right.Kind == ctype.Integer, left.Kind == ctype.Pointer && otherwise.IsNull:
		return left
	case left.Kind == ctype.Integer, then.IsNull:
		return right
	default:
		return mergedPointer(target, left, right)
	}
}

// UnmodelledResult returns the type of an operation on something that is not modelled, for sizeof.
func UnmodelledResult(left, right *ctype.Type) *ctype.Type {
	switch {
	case declare.IsUnknown(left):
		return left
	case declare.IsUnknown(right):
		return right
	case left.Kind == ctype.Unmodelled:
		return declare.UnknownType(left.Feature())
	default:
		return declare.UnknownType(right.Feature())
	}
}

// ArePassedAlike reports whether an argument is right without a prototype, when the compiler converts nothing.
// Old programs mix integers and pointers in their calls of a library, so only a definition is strict about those.
func ArePassedAlike(target *ctype.Target, argument, parameter *ctype.Type, isDefined bool) bool {
	switch {
	case argument.Kind == ctype.Unmodelled || parameter.Kind == ctype.Unmodelled:
		return true // Converting it is refused.
	case !isDefined && argument.Kind != ctype.Floating && parameter.Kind != ctype.Floating:
		return true
	}
	return argument.Kind == parameter.Kind && argument.Record == parameter.Record &&
		target.PromotedArgument(argument).Size() == target.PromotedArgument(parameter).Size()
}

// HasConstMember reports whether a struct or a union has one at any depth, and so cannot be assigned.
func HasConstMember(record *ctype.Record) bool { return hasConst(record, map[*ctype.Record]bool{}) }

// hasConst looks at each record once, since a type can be exponentially larger than its text.
func hasConst(record *ctype.Record, seen map[*ctype.Record]bool) bool {
	for _, field := range record.Fields {
		typ := field.Type
		for typ.Kind == ctype.Array || typ.IsBitField() {
			typ = typ.Elem
		}
		if typ.Const {
			return true
		}
		if typ.Record != nil && !seen[typ.Record] {
			if seen[typ.Record] = true; hasConst(typ.Record, seen) {
				return true
			}
		}
	}
	return false
}

// MemberFor returns the type of the member of a union that a value is cast to, or nil.
// With takesAnyPointer, as for an argument to a transparent union, the first pointer will do.
func MemberFor(union *ctype.Record, value *ctype.Type, takesAnyPointer bool) *ctype.Type {
	for _, member := range union.Fields {
		if takesAnyPointer && member.Type.Kind == ctype.Pointer || ctype.Compatible(member.Type.Unqualified(), value) {
			return member.Type
		}
	}
	return nil
}
