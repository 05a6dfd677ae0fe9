package memory

import (
	"fmt"

	"floyd/internal/diag"
	"floyd/internal/symbolic"
)

// Words puts the violation into English. That of a leak is a noun phrase.
func (v *Violation) Words(c diag.Certainty) string {
	switch v.Kind {
	case Null:
		return "the pointer is null"
	case PossiblyNull:
		return c.Choose("the pointer may be null", "the pointer is null")
	case FromInteger:
		return "the pointer was made from an integer, so it points nowhere"
	case FromIntegerInFirmware:
		return "the pointer was made from an integer, and only a volatile access at a fixed address is taken to reach memory"
	case InFunction:
		return "the pointer leads to the function " + v.Object.words() + ", which is no memory"
	case Freed:
		return "the memory has been freed"
	case OutOfScope:
		return v.Object.words() + " is out of scope"
	case NotOwned:
		return "this memory is not owned here"
	case GlobalNotOwned:
		return "the contract does not name the global `" + symbolic.LabelOf(v.Object.Base) + "`"
	case OutsideOwnedArray:
		return c.Choose("it may be", "it is") + " outside the array that the annotations give"
	case OutsideObject:
		return "it is outside " + v.Object.words()
	case OutsideMember:
		return "it is outside the array member or the row that the pointer was made from"
	case MovedOutside:
		return c.Choose("the result may be", "the result is") + " outside the object"
	case DifferentObjects:
		return "the pointers are into different objects"
	case NotWritable:
		if v.Held == ReadOnly {
			return v.Object.words() + " is read-only"
		}
		return "the loop's invariant does not mention this memory, so the loop may only read it"
	case Unset:
		return c.Choose("the memory may not have", "the memory has not") + " been given a value"
	case UnsetBits:
		return c.Choose("the bit-field may not have", "the bit-field has not") + " been given a value"
	case NotBoolean:
		return c.Choose("the byte may be", "the byte is") + " neither 0 nor 1, so it is no value of `_Bool`"
	case Misaligned:
		return fmt.Sprintf("the address %s a multiple of %d, as its type requires", c.Choose("may not be", "is not"), v.Alignment)
	case WrittenAsOtherType:
		return "the memory was written as another type"
	case DeclaredAsOtherType:
		return v.Object.words() + " has another type there, since it is a `" + v.Object.Declared.String() + "`"
	case TooManyPartsToType:
		return "the variable has too many parts to check the type of this access"
	case Overlapping:
		return "the source and the destination overlap"
	case PartlyOverlapping:
		return "it may overlap a part of the struct that is read"
	case Changed:
		return "the memory holds something else"
	case NoRightToFree:
		return "there is no right to free this pointer here"
	case NoBlockToHandOver:
		return "there is no right to free that memory"
	case NotStartOfBlock:
		return "the pointer is not the start of its block"
	case NotFromMalloc:
		return v.Object.words() + " did not come from malloc"
	case NotAllFreeable:
		return "not all of the block " + c.Choose("may be", "is") + " freed here: " + v.Cause.Words(c)
	case StillLent:
		return v.Object.words() + " goes out of scope while a part of it is still lent out"
	case Leaked:
		return v.Object.words()
	}
	return ""
}

func (i Identity) words() string {
	switch kind, label := symbolic.KindOf(i.Base), symbolic.LabelOf(i.Base); {
	case i.Storage == Borrowed:
		return "the memory at " + i.Base.String()
	case kind == symbolic.StringLiteral:
		return "a string literal"
	case kind == symbolic.Allocation && i.Size.IsConstant():
		return fmt.Sprintf("a block of %d bytes", i.Size.Offset)
	case kind == symbolic.Allocation:
		return "the allocated block"
	case label == "":
		return "a temporary"
	default:
		return "`" + label + "`"
	}
}

// Remarks point to where the object of a fault was freed or allocated, if that is known.
func (f *Fault) Remarks() []diag.Remark {
	for v := f.Violation; v != nil; v = v.Cause {
		switch {
		case v.Site.Fragment == nil:
		case v.Kind == Freed:
			return []diag.Remark{{Message: "freed here", Site: v.Site}}
		default:
			return []diag.Remark{{Message: "allocated here", Site: v.Site}}
		}
	}
	return nil
}
