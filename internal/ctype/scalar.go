package ctype

// A Scalar is the machine representation of a value that fits one memory cell.
type Scalar uint8

// The scalars of x86-64 Linux. NoScalar stands for void and for aggregates.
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
	Address
	// PartialByte is a byte of bit-fields that do not all have a value yet. No variable is one.
	PartialByte
)

// Size returns the number of bytes that the scalar takes.
func (s Scalar) Size() int64 {
	switch s {
	case Bool, Int8, Uint8, PartialByte:
		return 1
	case Int16, Uint16:
		return 2
	case Int32, Uint32:
		return 4
	case Int64, Uint64, Address:
		return 8
	default:
		return 0
	}
}

// Signed reports whether the scalar has negative values.
func (s Scalar) Signed() bool {
	return s == Int8 || s == Int16 || s == Int32 || s == Int64
}

// String returns a C name of the scalar, for messages.
func (s Scalar) String() string {
	return [...]string{
		"void", "_Bool", "char", "unsigned char", "short", "unsigned short",
		"int", "unsigned int", "long", "unsigned long", "pointer", "bit-fields",
	}[s]
}
