package compiler

import (
	"strconv"
	"strings"

	"floyd/internal/ctype"
)

func (t *table) addNumber(name string, value int64) {
	t.add(name, " ", strconv.FormatInt(value, 10), ";")
}

// addIntegers defines the sizes, the limits and the types on which <limits.h> and <stdint.h> rest.
func (t *table) addIntegers() {
	for _, each := range [...]struct {
		name string
		typ  *ctype.Type
	}{
		{"SHORT", t.Short}, {"INT", t.Int}, {"LONG", t.Long}, {"LONG_LONG", t.LongLong}, {"POINTER", t.VoidPointer},
		{"SIZE_T", t.Size}, {"PTRDIFF_T", t.Difference}, {"WCHAR_T", t.WideChar}, {"WINT_T", t.wideInteger()},
		{"FLOAT", t.Float}, {"DOUBLE", t.Double}, {"LONG_DOUBLE", t.LongDouble},
	} {
		t.addNumber("__SIZEOF_"+each.name+"__", each.typ.Size())
	}
	t.addNumber("__BIGGEST_ALIGNMENT__", t.MaxAlign)
	t.addIf(t.CharIsUnsigned, "__CHAR_UNSIGNED__ 1;")
	t.addIf(!t.GCC && !t.WideChar.Scalar.Signed(), "__WCHAR_UNSIGNED__ 1;")
	t.addIf(t.HasLongInt32(), "__FLOYD_LONG_INT32__ 1;")
	t.addLimits("SCHAR", t.SignedChar)
	t.addLimits("SHRT", t.Short)
	t.addLimits("INT", t.Int)
	t.addLimits("LONG", t.Long)
	t.addLimits("LONG_LONG", t.LongLong)
	t.addTypedef("SIZE", t.Size)
	t.addTypedef("PTRDIFF", t.Difference)
	t.addRange("WCHAR", t.WideChar)
	t.addRange("WINT", t.wideInteger())
	t.addRange("SIG_ATOMIC", t.signalInteger())
	t.add("__CHAR16_TYPE__ ", spelling(t.Char16), ";__CHAR32_TYPE__ ", spelling(t.Char32), ";")
	t.addPair("PTR", t.Difference)
	t.addExact("MAX", t.exact(8))
	for size := int64(1); size <= 8; size *= 2 {
		bits := strconv.FormatInt(8*size, 10)
		t.addExact(bits, t.exact(size))
		t.addPair("_LEAST"+bits, t.exact(size))
		t.addPair("_FAST"+bits, t.fast(size))
	}
}

func (t *table) exact(size int64) *ctype.Type {
	if size == 4 && t.HasLongInt32() {
		return t.Long
	}
	return t.IntegerOfSize(size, true)
}

// fast returns int_fastN_t, which is the library's choice: glibc's, Microsoft's, or the compiler's under newlib.
func (t *table) fast(size int64) *ctype.Type {
	switch {
	case size == 8 || t.Architecture == ctype.AVR:
		return t.exact(size)
	case t.System == ctype.Linux && size > 1:
		return t.Difference
	case t.System == ctype.Bare && t.GCC, t.System == ctype.WindowsMSVC && size > 1:
		return t.Int
	default:
		return t.exact(size)
	}
}

// wideInteger returns wint_t.
func (t *table) wideInteger() *ctype.Type {
	switch {
	case t.IsWindows():
		return t.UnsignedShort
	case t.System == ctype.Linux, t.GCC && t.Architecture != ctype.AVR, t.Architecture == ctype.RISCV32, t.Architecture == ctype.RISCV64:
		return t.UnsignedInt
	default:
		return t.Int
	}
}

// signalInteger returns sig_atomic_t.
func (t *table) signalInteger() *ctype.Type {
	if t.Architecture == ctype.AVR {
		return t.Char
	}
	return t.Int
}

// addExact is addPair, with the macros that make constants of the two types.
func (t *table) addExact(name string, signed *ctype.Type) {
	t.addPair(name, signed)
	t.addConstantMaker("INT"+name, signed)
	t.addConstantMaker("UINT"+name, t.Integer(signed.Rank, false))
}

func (t *table) addConstantMaker(name string, typ *ctype.Type) {
	if t.add("__", name, "_C(c) c"); t.suffix(typ) != "" {
		t.add("##", t.suffix(typ))
	}
	t.add(";")
}

// addPair describes a signed type and its unsigned one. Only the former has a width, and not if its name tells it.
func (t *table) addPair(name string, signed *ctype.Type) {
	t.addType("INT"+name, signed)
	t.addType("UINT"+name, t.Integer(signed.Rank, false))
	if name[0] > '9' {
		t.addNumber("__INT"+name+"_WIDTH__", 8*signed.Size())
	}
}

func (t *table) addRange(name string, typ *ctype.Type) {
	if t.addTypedef(name, typ); typ.Scalar.Signed() {
		t.add("__", name, "_MIN__ (-__", name, "_MAX__ - 1);")
	} else {
		t.add("__", name, "_MIN__ 0", t.suffix(typ), ";")
	}
}

func (t *table) addTypedef(name string, typ *ctype.Type) {
	t.addType(name, typ)
	t.addNumber("__"+name+"_WIDTH__", 8*typ.Size())
}

func (t *table) addType(name string, typ *ctype.Type) {
	t.add("__", name, "_TYPE__ ", spelling(typ), ";")
	t.addGreatest(name, typ)
}

func (t *table) addLimits(name string, typ *ctype.Type) {
	t.addGreatest(name, typ)
	t.addNumber("__"+name+"_WIDTH__", 8*typ.Size())
}

func (t *table) addGreatest(name string, typ *ctype.Type) {
	digits := "ffffffffffffffff"
	if typ.Scalar.Signed() {
		digits = "7fffffffffffffff"
	}
	t.add("__", name, "_MAX__ 0x", digits[:2*typ.Size()], t.suffix(typ), ";")
}

// suffix returns that of a constant whose type is the promoted one.
func (t *table) suffix(typ *ctype.Type) string {
	promoted := t.Promoted(typ)
	suffix := "ULL"[:1+promoted.Rank-ctype.IntRank]
	if promoted.Scalar.Signed() {
		return suffix[1:]
	}
	return suffix
}

// spelling writes an integer type as gcc does in its macros.
func spelling(typ *ctype.Type) string {
	switch {
	case typ.Rank == ctype.CharRank || typ.Rank == ctype.IntRank:
		return typ.String()
	case typ.Scalar.Signed():
		return typ.Rank.String() + " int"
	default:
		return typ.Rank.String() + " unsigned int"
	}
}

// The properties of floating formats, in the order of their names. The last four are floating constants.
const (
	floatProperties = "MANT_DIG DIG DECIMAL_DIG MIN_EXP MAX_EXP MIN_10_EXP MAX_10_EXP MAX MIN EPSILON DENORM_MIN"
	binary32        = "24 6 9 (-125) 128 (-37) 38 0x1.fffffep127 0x1p-126 0x1p-23 0x1p-149"
	binary64        = "53 15 17 (-1021) 1024 (-307) 308 0x1.fffffffffffffp1023 0x1p-1022 0x1p-52 0x1p-1074"
	extended80      = "64 18 21 (-16381) 16384 (-4931) 4932 0x1.fffffffffffffffep16383 0x1p-16382 0x1p-63 0x1p-16445"
	binary128       = "113 33 36 (-16381) 16384 (-4931) 4932 0x1.ffffffffffffffffffffffffffffp16383 0x1p-16382 0x1p-112 0x1p-16494"
	twoDoubles      = "106 31 33 (-968) 1024 (-291) 308 0x1.fffffffffffff7ffffffffffff8p1023 0x1p-969 0x1p-1074 0x1p-1074"
)

func formatOf(scalar ctype.Scalar) string {
	switch scalar {
	case ctype.Float32:
		return binary32
	case ctype.Float64:
		return binary64
	case ctype.Float80In12, ctype.Float80In16:
		return extended80
	case ctype.Float128:
		return binary128
	default:
		return twoDoubles
	}
}

// addFloats defines the macros on which <float.h> rests.
func (t *table) addFloats() {
	t.add("__FLT_RADIX__ 2; __DECIMAL_DIG__ __LDBL_DECIMAL_DIG__; __FINITE_MATH_ONLY__ 0;")
	t.addIf(t.ExcessPrecision, "__FLT_EVAL_METHOD__ 2;")
	t.addIf(!t.ExcessPrecision, "__FLT_EVAL_METHOD__ 0;")
	t.addFormat("__FLT_", t.Float, "F")
	t.addFormat("__DBL_", t.Double, "")
	t.addFormat("__LDBL_", t.LongDouble, "L")
	if (t.System != ctype.Bare || t.GCC) && t.System != ctype.WindowsMSVC && t.IsX86() {
		t.addNumber("__SIZEOF_FLOAT128__", t.Float128.Size())
		t.addIf(t.GCC, "__SIZEOF_FLOAT80__ __SIZEOF_LONG_DOUBLE__;")
	}
}

func (t *table) addFormat(prefix string, typ *ctype.Type, suffix string) {
	values := formatOf(typ.Scalar)
	for name := range strings.FieldsSeq(floatProperties) {
		var value string
		value, values, _ = strings.Cut(values, " ")
		switch t.add(prefix, name, "__ "); {
		case !strings.HasPrefix(value, "0x"):
			t.add(value, ";")
		case suffix == "" && t.SingleConstants:
			t.add("((double)", value, "L);")
		default:
			t.add(value, suffix, ";")
		}
	}
	t.add(prefix, "HAS_DENORM__ 1;", prefix, "HAS_INFINITY__ 1;", prefix, "HAS_QUIET_NAN__ 1;")
}
