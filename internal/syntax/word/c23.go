package word

// OfNewKeyword returns the word that C23 makes of a name, or Name. Older code may declare these names, so their context decides.
func OfNewKeyword(name string) Word {
	switch name {
	case "constexpr", "thread_local":
		return Storage
	case "alignas":
		return Alignas
	case "alignof":
		return Sizeof
	case "static_assert":
		return StaticAssert
	}
	return Name
}

// IsPredeclaredType reports whether a name is a type unless the program declares it.
func IsPredeclaredType(name string) bool {
	switch name {
	case "bool", "__int128_t", "__uint128_t", "_Float16", "_Float32", "_Float64", "_Float128", "_Float32x", "_Float64x",
		"__float80", "__float128", "__fp16", "__bf16", "_Decimal32", "_Decimal64", "_Decimal128", "__int24", "__uint24":
		return true
	}
	return false
}
