package load

import (
	"slices"

	"floyd/internal/compiler"
	"floyd/internal/project"
)

var trigraphs = []string{"??=", "??/", "??'", "??(", "??)", "??!", "??<", "??>", "??-"}

// externInline is what the inline functions of GNU C89 mean the opposite by.
var externInline = []string{"extern inline", "extern __inline", "inline extern", "__inline extern", "__inline__ extern"}

// choose takes a flag that package compiler follows.
func (r *flagReader) choose(flag string) {
	if r.chosen.Flags = append(r.chosen.Flags, flag); compiler.IsStandard(flag) {
		r.standard = flag
	}
}

// doubtStandard notes the texts that Floyd reads otherwise than the chosen standard does.
func (r *flagReader) doubtStandard() {
	standard, _ := compiler.ParseStandard(r.standard)
	var texts []string
	if standard.Strict && !standard.IsC23() {
		texts = slices.Clone(trigraphs)
	}
	switch {
	case standard.Year == 1989 && standard.Strict:
		texts = slices.Concat(texts, externInline, []string{"//*"})
	case standard.Year == 1989:
		texts = externInline
	case standard.IsC23():
		texts = append(texts, "auto ") // It infers a type, where it once meant int.
	}
	if len(texts) > 0 {
		r.doubt(r.standard, texts...)
	}
}

// assumeExactFloats notes a flag that lets the compiler compute otherwise than IEEE 754 does.
func (r *flagReader) assumeExactFloats(flag string) {
	if compiler.IsAmong(flag, inexactFloats) {
		const assumption = "floating point is taken to be exactly that of IEEE 754"
		r.doubts = append(r.doubts, project.Doubt{Flag: flag, Texts: []string{"float", "double"}, Assumption: assumption})
	}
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
