package load

import (
	"floyd/internal/compiler"
)

// choose takes a flag that package compiler follows.
func (r *flagReader) choose(flag string) { r.chosen.Flags = append(r.chosen.Flags, flag) }

// noteFloats follows a flag that may let the compiler compute otherwise than IEEE 754 does.
func (r *flagReader) noteFloats(flag string) {
	r.chosen.FastMath = r.chosen.FastMath || compiler.IsAmong(flag, inexactFloats)
	r.chosen.MayFuse = r.chosen.MayFuse || compiler.IsAmong(flag, fusing) && !compiler.IsAmong(flag, unfused)
}

// impliedMacros are those that the compiler defines because of other flags than -D.
func (r *flagReader) impliedMacros() []macroFlag {
	var macros []macroFlag
	define := func(name, value string) { macros = append(macros, macroFlag{name, name + "=" + value}) }
	if r.optimization != "" && r.optimization != "-O0" {
		define("__OPTIMIZE__", "1")
		macros = append(macros, macroFlag{name: "__NO_INLINE__"})
	}
	if r.optimization == "-Os" || r.optimization == "-Oz" {
		define("__OPTIMIZE_SIZE__", "1")
	}
	return macros
}
