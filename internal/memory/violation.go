package memory

import (
	"floyd/internal/ctype"
	"floyd/internal/diag"
	"floyd/internal/symbolic"
	"floyd/internal/term"
)

// A Range is Size bytes at an address.
type Range struct {
	Address, Size symbolic.Value
}

// A Need is some bytes, and the permission that an operation needs for them.
type Need struct {
	Range
	Permission Permission
}

// atPointer is the need of an operation that touches no byte.
func atPointer(pointer symbolic.Value) Need { return Need{Range{Address: pointer}, ReadOnly} }

func bytesAt(address symbolic.Value, size int64) Range {
	return Range{address, symbolic.Constant(size)}
}

// A Violation says which rule of memory an operation breaks, and where. It is a diag.Reason.
type Violation struct {
	Kind Kind
	// Need is what was asked for. If only the first bytes of a run are there, it is the rest.
	// Its size is 0 for an operation on a pointer alone, and a leak has none.
	Need Need
	// Object has no Base unless the address is known to lie in or beside one.
	Object Identity
	// Held is the permission of memory that is NotWritable.
	Held Permission
	// Alignment is what a Misaligned address should be a multiple of.
	Alignment int64
	// Site is where the object was Freed or, if it has Leaked, allocated. It may be unknown.
	Site diag.Site
	// Cause is the violation that showed this one, or nil.
	Cause *Violation
}

// An Identity tells which object a violation is about. Its base's kind says what sort of object that is.
type Identity struct {
	Base    *term.Term
	Storage Storage
	// Size is known while the object lives, unless it is borrowed.
	Size symbolic.Value
	// Declared is a variable's type, where that is kept.
	Declared *ctype.Type
}

func (r *region) identity() Identity { return Identity{r.base, r.storage, r.size, r.declared} }

// A Kind is a way to break the rules of memory.
type Kind uint8

// The kinds of violation.
const (
	// The pointer leads to no object.
	Null Kind = iota + 1
	PossiblyNull
	FromInteger
	FromIntegerInFirmware
	InFunction
	Freed
	OutOfScope

	// The memory may exist, and more in an annotation would supply it.
	NotOwned
	GlobalNotOwned
	OutsideOwnedArray

	// The pointer has left its object.
	OutsideObject
	OutsideMember
	MovedOutside
	DifferentObjects

	// The bytes are there, but not for this use.
	NotWritable
	Unset
	UnsetBits
	NotBoolean
	Misaligned
	WrittenAsOtherType
	DeclaredAsOtherType
	TooManyPartsToType
	Overlapping
	PartlyOverlapping
	Changed

	// The object cannot end its life, or outlives its owner.
	NoRightToFree
	NoBlockToHandOver
	NotStartOfBlock
	NotFromMalloc
	NotAllFreeable
	StillLent
	Leaked
)

func (k Kind) code() diag.Code {
	switch k {
	case Null, PossiblyNull:
		return diag.NullDereference
	case Freed:
		return diag.UseAfterFree
	case OutsideOwnedArray, OutsideObject, OutsideMember, MovedOutside, DifferentObjects:
		return diag.OutOfBounds
	case Unset, UnsetBits, NotBoolean:
		return diag.Uninitialized
	case Misaligned:
		return diag.Misaligned
	case WrittenAsOtherType, DeclaredAsOtherType:
		return diag.Aliasing
	case TooManyPartsToType:
		return diag.Bound
	case Overlapping:
		return diag.Precondition
	case PartlyOverlapping:
		return diag.Unsequenced
	case NoRightToFree, NoBlockToHandOver, NotStartOfBlock, NotFromMalloc, NotAllFreeable:
		return diag.InvalidFree
	case StillLent, Leaked:
		return diag.Leak
	default:
		return diag.InvalidDereference
	}
}

func (v Violation) fault() *Fault {
	if placed := placedFault(v.Need.Address); placed != nil {
		return placed
	}
	isUnowned := v.Kind == NotOwned || v.Kind == GlobalNotOwned || v.Kind == NoRightToFree
	return &Fault{Code: v.Kind.code(), Reason: &v, Violation: &v, Unowned: isUnowned}
}

// shows makes the fault one of the violation that its own is a sign of.
func (f *Fault) shows(v Violation) {
	v.Cause = f.Violation
	f.Code, f.Reason, f.Violation = v.Kind.code(), &v, &v
}
