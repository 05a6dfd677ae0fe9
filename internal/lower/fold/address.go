package fold

import "floyd/internal/ir"

// A class says who can compute a value before the program starts.
type class uint8

const (
	// number: the compiler.
	number class = iota
	// address: the linker, which adds a number to the address of a symbol.
	address
	neither
)

// IsLinkTime reports whether a value that reads no variable may be that of a static one.
func IsLinkTime(e ir.Expr) bool { return classOf(e) != neither }

// SymbolOf returns the address that a member's or an element's is worked out from.
func SymbolOf(e ir.Expr) ir.Expr {
	switch e := e.(type) {
	case *ir.Member:
		return SymbolOf(e.Pointer)
	case *ir.Element:
		return SymbolOf(e.Pointer)
	default:
		return e
	}
}

func classOf(e ir.Expr) class {
	switch e := e.(type) {
	case *ir.GlobalAddress, *ir.StringAddress, *ir.FunctionAddress:
		return address
	case *ir.Member:
		return classOf(e.Pointer)
	case *ir.Enclosing:
		return classOf(e.Pointer)
	case *ir.Element:
		return classOfSum(classOf(e.Pointer), classOf(e.Index))
	case *ir.Distance:
		left, isLeftGlobal := SymbolOf(e.Left).(*ir.GlobalAddress)
		if right, isRightGlobal := SymbolOf(e.Right).(*ir.GlobalAddress); isLeftGlobal && isRightGlobal && left.Global != right.Global {
			return neither
		}
		return number
	case *ir.Unary:
		if classOf(e.Operand) == number || e.Operator == ir.Not {
			return number
		}
		return neither
	case *ir.Convert:
		return classOfConversion(e)
	case *ir.Binary:
		return classOfBinary(e)
	default:
		return number
	}
}

func classOfSum(left, right class) class { return min(left+right, neither) }

func classOfConversion(e *ir.Convert) class {
	if from := classOf(e.Operand); from != address || e.To.Size() == e.From.Size() && !e.To.IsFloating() {
		return from
	}
	return neither
}

// classOfBinary takes the comparison and the difference of two addresses for numbers, as they are within one object.
func classOfBinary(e *ir.Binary) class {
	switch left, right := classOf(e.Left), classOf(e.Right); {
	case left == neither || right == neither, (e.Operator == ir.Divide || e.Operator == ir.Remainder) && e.Scalar.IsInteger() && IsZero(e.Right):
		return neither
	case left == number && right == number, e.Operator.Compares(), e.Operator == ir.Subtract && left == right:
		return number
	case e.Operator == ir.Add, e.Operator == ir.Subtract && right == number:
		return classOfSum(left, right)
	default:
		return neither
	}
}
