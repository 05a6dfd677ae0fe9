package cpp

import (
	"slices"
	"strconv"
	"strings"
	"sync"

	"floyd/internal/diag"
	"floyd/internal/source"
)

// predefined lists names and their bodies, as gcc 12 has them on x86-64 Linux.
// The date and time are fixed, so that results repeat.
const predefined = `__FLOYD__ 1; __DATE__ "Jan  1 1970"; __TIME__ "00:00:00";
_LP64 1; __BIGGEST_ALIGNMENT__ 16; __BYTE_ORDER__ __ORDER_LITTLE_ENDIAN__; __CHAR16_TYPE__ short unsigned int;
__CHAR32_TYPE__ unsigned int; __CHAR_BIT__ 8; __DBL_MANT_DIG__ 53; __ELF__ 1; __FLOAT_WORD_ORDER__ __ORDER_LITTLE_ENDIAN__;
__FLT_EVAL_METHOD__ 0; __FLT_MANT_DIG__ 24; __FLT_RADIX__ 2; __GNUC_STDC_INLINE__ 1; __INT16_MAX__ 0x7fff;
__INT16_TYPE__ short int; __INT32_MAX__ 0x7fffffff; __INT32_TYPE__ int; __INT64_MAX__ 0x7fffffffffffffffL;
__INT64_TYPE__ long int; __INT8_MAX__ 0x7f; __INT8_TYPE__ signed char; __INTMAX_MAX__ 0x7fffffffffffffffL;
__INTMAX_TYPE__ long int; __INTMAX_WIDTH__ 64; __INTPTR_MAX__ 0x7fffffffffffffffL; __INTPTR_TYPE__ long int;
__INTPTR_WIDTH__ 64; __INT_MAX__ 0x7fffffff; __INT_WIDTH__ 32; __LDBL_MANT_DIG__ 64; __LONG_LONG_MAX__ 0x7fffffffffffffffLL;
__LONG_LONG_WIDTH__ 64; __LONG_MAX__ 0x7fffffffffffffffL; __LONG_WIDTH__ 64; __LP64__ 1; __NO_INLINE__ 1;
__ORDER_BIG_ENDIAN__ 4321; __ORDER_LITTLE_ENDIAN__ 1234; __ORDER_PDP_ENDIAN__ 3412; __PIC__ 2; __PIE__ 2;
__PTRDIFF_MAX__ 0x7fffffffffffffffL; __PTRDIFF_TYPE__ long int; __PTRDIFF_WIDTH__ 64; __SCHAR_MAX__ 0x7f; __SCHAR_WIDTH__ 8;
__SHRT_MAX__ 0x7fff; __SHRT_WIDTH__ 16; __SIG_ATOMIC_MAX__ 0x7fffffff; __SIG_ATOMIC_MIN__ (-__SIG_ATOMIC_MAX__ - 1);
__SIG_ATOMIC_TYPE__ int; __SIG_ATOMIC_WIDTH__ 32; __SIZEOF_DOUBLE__ 8; __SIZEOF_FLOAT128__ 16; __SIZEOF_FLOAT80__ 16;
__SIZEOF_FLOAT__ 4; __SIZEOF_INT__ 4; __SIZEOF_LONG_DOUBLE__ 16; __SIZEOF_LONG_LONG__ 8; __SIZEOF_LONG__ 8;
__SIZEOF_POINTER__ 8; __SIZEOF_PTRDIFF_T__ 8; __SIZEOF_SHORT__ 2; __SIZEOF_SIZE_T__ 8; __SIZEOF_WCHAR_T__ 4;
__SIZEOF_WINT_T__ 4; __SIZE_MAX__ 0xffffffffffffffffUL; __SIZE_TYPE__ long unsigned int; __SIZE_WIDTH__ 64;
__STDC_HOSTED__ 1; __STDC_IEC_559_COMPLEX__ 1; __STDC_IEC_559__ 1; __STDC_ISO_10646__ 201706L; __STDC_UTF_16__ 1;
__STDC_UTF_32__ 1; __STDC_VERSION__ 201710L; __STDC__ 1; __UINT16_MAX__ 0xffff; __UINT16_TYPE__ short unsigned int;
__UINT32_MAX__ 0xffffffffU; __UINT32_TYPE__ unsigned int; __UINT64_MAX__ 0xffffffffffffffffUL;
__UINT64_TYPE__ long unsigned int; __UINT8_MAX__ 0xff; __UINT8_TYPE__ unsigned char; __UINTMAX_MAX__ 0xffffffffffffffffUL;
__UINTMAX_TYPE__ long unsigned int; __UINTPTR_MAX__ 0xffffffffffffffffUL; __UINTPTR_TYPE__ long unsigned int;
__VERSION__ "12.2.0"; __WCHAR_MAX__ 0x7fffffff; __WCHAR_MIN__ (-__WCHAR_MAX__ - 1); __WCHAR_TYPE__ int; __WCHAR_WIDTH__ 32;
__WINT_MAX__ 0xffffffffU; __WINT_MIN__ 0U; __WINT_TYPE__ unsigned int; __WINT_WIDTH__ 32; __amd64 1; __amd64__ 1;
__gnu_linux__ 1; __linux 1; __linux__ 1; __pic__ 2; __pie__ 2; __unix 1; __unix__ 1; __x86_64 1; __x86_64__ 1; linux 1;
unix 1;`

// extensionMacros are the predefined ones by which code finds out that it may use an extension.
const extensionMacros = `__ATOMIC_ACQUIRE 2; __ATOMIC_ACQ_REL 4; __ATOMIC_CONSUME 1; __ATOMIC_RELAXED 0; __ATOMIC_RELEASE 3; __ATOMIC_SEQ_CST 5;
__GNUC_MINOR__ 2; __GNUC_PATCHLEVEL__ 0; __GNUC__ 12; __MMX_WITH_SSE__ 1; __MMX__ 1; __SIZEOF_INT128__ 16; __SSE2_MATH__ 1;
__SSE2__ 1; __SSE_MATH__ 1; __SSE__ 1;`

// predefinedMacros is the table that all units start from.
var predefinedMacros = sync.OnceValue(func() *macroTable {
	table := &macroTable{latest: make(map[string]*binding, 200)}
	for _, text := range [...]string{predefined, extensionMacros} {
		list := lexer{text: text}
		tokens := make([]Token, 0, 4*strings.Count(text, ";"))
		var token Token
		for list.next(&token); token.Kind != End; list.next(&token) {
			if tokens = append(tokens, token); token.is(";") {
				table.bind(tokens[0].Text, &macro{body: tokens[1 : len(tokens)-1], system: true, extension: text == extensionMacros}, 0)
				tokens = tokens[len(tokens):]
			}
		}
	}
	computed := &macro{computed: true, system: true}
	for _, name := range strings.Fields("__LINE__ __FILE__ __COUNTER__ _Pragma __has_include __has_include_next" +
		" __has_attribute __has_c_attribute __has_cpp_attribute") {
		table.bind(name, computed, 0)
	}
	table.bind("__has_builtin", &macro{computed: true, system: true, extension: true}, 0)
	return table
})

// dialectOf returns the directives that bring the other predefined macros into line with the standard that the flags choose.
func dialectOf(options Options) (directives string) {
	defines := func(name string) bool {
		return slices.ContainsFunc(options.Defines, func(define string) bool { return strings.HasPrefix(define+"=", name+"=") })
	}
	isStrict := defines("__STRICT_ANSI__")
	isC89 := slices.Contains(options.Undefines, "__STDC_VERSION__") && !defines("__STDC_VERSION__")
	if isStrict {
		directives += "#undef linux\n#undef unix\n"
	}
	if isC89 {
		directives += "#undef __GNUC_STDC_INLINE__\n#define __GNUC_GNU_INLINE__ 1\n"
	}
	if isC89 || isStrict && slices.Contains(options.Defines, "__STDC_VERSION__=199901L") {
		directives += "#undef __STDC_UTF_16__\n#undef __STDC_UTF_32__\n"
	}
	return directives
}

// commandLineFile spells the flags -U, -D and -include as directives.
func commandLineFile(options Options) *source.File {
	var text strings.Builder
	text.WriteString(dialectOf(options))
	for _, name := range options.Undefines {
		text.WriteString("#undef " + name + "\n")
	}
	for _, define := range options.Defines {
		define, _, _ = strings.Cut(define, "\n")
		name, body, found := strings.Cut(define, "=")
		if !found {
			body = "1"
		}
		// The comment keeps a final backslash from joining two definitions.
		text.WriteString("#define " + name + " " + body + " /**/\n")
	}
	for _, path := range options.Includes {
		text.WriteString("#include \"" + path + "\"\n")
	}
	// A refused text is empty, and no flag can hold a zero byte.
	file, _ := source.Decode("<command line>", text.String())
	return file
}

// expandComputed replaces a macro that has no fixed body, and reports whether it did.
func (p *preprocessor) expandComputed(name Token) bool {
	result := Token{Kind: Number, offset: name.offset, flags: fromMacro}
	switch name.Text {
	case "__LINE__":
		line := source.Location{File: p.file(), Offset: int(name.offset)}.Line()
		p.lineUses = append(p.lineUses, lineUse{name.offset, int32(line)})
		p.unit.nonLocal = p.unit.nonLocal || p.unit.renumbered || p.lexer.inDirective
		result.Text = strconv.Itoa(line + p.lineShift)
	case "__FILE__":
		p.unit.nonLocal = p.unit.nonLocal || p.unit.renumbered
		result.Kind, result.Text = String, p.fileName
		if p.fileName == "" {
			result.Text = `"` + escape(p.file().Path) + `"`
		}
	case "__COUNTER__":
		p.unit.nonLocal = true
		result.Text = strconv.Itoa(p.counter)
		p.counter++
	case "_Pragma":
		return p.pragmaOperator(name)
	case "__has_attribute", "__has_c_attribute", "__has_cpp_attribute", "__has_builtin":
		var isAsked bool
		if result.Text, isAsked = p.hasFeature(name); !isAsked {
			return false
		}
	default:
		return false
	}
	p.charge(name, 1+len(result.Text)/bytesPerWork)
	p.push(context{tokens: []Token{result}})
	return true
}

// pragmaOperator handles `_Pragma("...")`. In a macro's argument it waits for the rescan.
func (p *preprocessor) pragmaOperator(name Token) bool {
	for _, open := range p.contexts {
		if open.sealed {
			return false
		}
	}
	if !p.takeOpeningParenthesis(name) {
		return false
	}
	call := use{macro: &macro{parameters: 1}, name: name}
	if !p.readArguments(&call) {
		return true
	}
	operand := p.expandedArgument(&call, 0)
	if len(operand) != 1 || operand[0].Kind != String {
		p.fail(diag.Syntax, name.offset, "_Pragma needs one string in parentheses")
		return true
	}
	_, text, _ := strings.Cut(operand[0].Text, `"`)
	words := lexer{text: strings.ReplaceAll(strings.TrimSuffix(text, `"`), `\"`, `"`)}
	var line []Token
	var word Token
	for words.next(&word); word.Kind != End; words.next(&word) {
		line = append(line, word)
	}
	p.pragma(name, line)
	return true
}
