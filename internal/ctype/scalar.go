package ctype

// A Scalar is the machine representation of a value that fits one memory cell. It means the same on every target.
type Scalar uint8

// The scalars. NoScalar stands for void and for aggregates.
// The value of a floating one is the unsigned integer that its bits make.
const (
	NoScalar Scalar = iota
	Bool
	Int8
	Uint8
	Int16
	Uint16
	Int32
	Uint32
	Int64
	Uint64
	Int128
	Uint128
	Address16
	Address32
	Address64
	Float32
	Float64
	// Float80In12 and Float80In16 are the x87's format, padded to so many bytes.
	Float80In12
	Float80In16
	Float128
	// PartialByte is a byte of bit-fields that do not all have a value yet. No variable is one.
	PartialByte
)

// Size returns the number of bytes that the scalar takes.
func (s Scalar) Size() int64 {
	switch s {
	case Bool, Int8, Uint8, PartialByte:
		return 1
	case Int16, Uint16, Address16:
		return 2
	case Int32, Uint32, Address32, Float32:
		return 4
	case Int64, Uint64, Address64, Float64:
		return 8
	case Float80In12:
		return 12
	case Int128, Uint128, Float80In16, Float128:
		return 16
	default:
		return 0
	}
}

// Signed reports whether the scalar is an integer with negative values.
func (s Scalar) Signed() bool {
	return s == Int8 || s == Int16 || s == Int32 || s == Int64 || s == Int128
}

// IsInteger reports whether the scalar is _Bool or another integer.
func (s Scalar) IsInteger() bool { return Bool <= s && s <= Uint128 }

// IsAddress reports whether the scalar is a pointer.
func (s Scalar) IsAddress() bool { return Address16 <= s && s <= Address64 }

// IsFloating reports whether the scalar is a real floating type.
func (s Scalar) IsFloating() bool { return Float32 <= s && s <= Float128 }

// IntegerOf returns the integer scalar that takes so many bytes, or NoScalar.
func IntegerOf(size int64, signed bool) Scalar {
	for s := Int8; s <= Uint128; s++ {
		if s.Size() == size && s.Signed() == signed {
			return s
		}
	}
	return NoScalar
}

// String returns the C name of the scalar on the default target, for messages.
func (s Scalar) String() string {
	return [...]string{
		"void", "_Bool", "char", "unsigned char", "short", "unsigned short",
		"int", "unsigned int", "long", "unsigned long", "__int128", "unsigned __int128",
		"pointer", "pointer", "pointer", "float", "double", "long double", "long double", "long double", "bit-fields",
	}[s]
}
