package syntax

import (
	"math/bits"
	"slices"
	"strings"
)

// bare takes the underscores off a keyword, which are all that most of its spellings differ in.
func bare(keyword string) string {
	if keyword[0] != '_' {
		return keyword
	}
	return strings.Trim(keyword, "_")
}

// storageOf returns what a keyword adds to a Storage, if anything.
func storageOf(keyword string) Storage {
	switch bare(keyword) {
	case "typedef":
		return Typedef
	case "extern":
		return Extern
	case "static":
		return Static
	case "auto":
		return Auto
	case "register":
		return Register
	case "Thread_local", "thread_local", "thread":
		return ThreadLocal
	case "inline":
		return Inline
	case "Noreturn":
		return Noreturn
	case "constexpr":
		return Constexpr
	}
	return 0
}

// String returns the keyword of the set's first member.
func (s Storage) String() string {
	return strings.Fields("typedef extern static auto register _Thread_local inline _Noreturn constexpr")[bits.TrailingZeros16(uint16(s))]
}

// qualifierOf returns what a keyword adds to Qualifiers, if anything.
func qualifierOf(keyword string) Qualifiers {
	switch bare(keyword) {
	case "const":
		return Const
	case "volatile":
		return Volatile
	case "restrict":
		return Restrict
	case "Atomic":
		return Atomic
	}
	return 0
}

var basicTypeNames = [...]string{
	Void: "void", Bool: "Bool", Char: "char", Short: "short", Int: "int", Long: "long", Signed: "signed", Unsigned: "unsigned",
	Float: "float", Double: "double", Complex: "Complex", Int128: "int128", VaList: "builtin_va_list", AutoType: "auto_type",
}

// basicTypeOf returns the meaning of a keyword whose word is word.BasicType.
func basicTypeOf(keyword string) BasicType {
	if bare(keyword) == "complex" {
		return Complex
	}
	return BasicType(slices.Index(basicTypeNames[:], bare(keyword)))
}
