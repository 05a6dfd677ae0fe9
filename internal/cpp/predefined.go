package cpp

import (
	"strconv"
	"strings"

	"floyd/internal/diag"
	"floyd/internal/source"
)

// predefined lists names and their bodies, for C11 on x86-64 Linux. __GNUC__ is left out,
// so that code takes its portable branch. The date and time are fixed, so that results repeat.
const predefined = `__FLOYD__ 1; __STDC__ 1; __STDC_HOSTED__ 1; __STDC_VERSION__ 201112L;
__DATE__ "Jan  1 1970"; __TIME__ "00:00:00";
__linux__ 1; __linux 1; __unix__ 1; __unix 1; __ELF__ 1; __x86_64__ 1; __x86_64 1; __amd64__ 1; __LP64__ 1; _LP64 1;
__CHAR_BIT__ 8; __SCHAR_MAX__ 0x7f; __SHRT_MAX__ 0x7fff; __INT_MAX__ 0x7fffffff;
__LONG_MAX__ 0x7fffffffffffffffL; __LONG_LONG_MAX__ 0x7fffffffffffffffLL; __SIZE_MAX__ 0xffffffffffffffffUL;
__SIZEOF_SHORT__ 2; __SIZEOF_INT__ 4; __SIZEOF_LONG__ 8; __SIZEOF_LONG_LONG__ 8; __SIZEOF_POINTER__ 8; __SIZEOF_SIZE_T__ 8;
__SIZE_TYPE__ long unsigned int; __PTRDIFF_TYPE__ long int; __WCHAR_TYPE__ int;
__INTPTR_TYPE__ long int; __UINTPTR_TYPE__ long unsigned int;
__ORDER_LITTLE_ENDIAN__ 1234; __ORDER_BIG_ENDIAN__ 4321; __BYTE_ORDER__ 1234;`

func predefinedMacros() *macroTable {
	table := &macroTable{latest: make(map[string]*binding, 100)}
	list := lexer{text: predefined}
	tokens := make([]Token, 0, 3*strings.Count(predefined, ";"))
	var token Token
	for list.next(&token); token.Kind != End; list.next(&token) {
		if tokens = append(tokens, token); token.is(";") {
			table.bind(tokens[0].Text, &macro{body: tokens[1 : len(tokens)-1], system: true}, 0)
			tokens = tokens[len(tokens):]
		}
	}
	// As with __GNUC__, code that asks about an extension does without it.
	absent := &macro{body: []Token{{Kind: Number, Text: "0"}}, parameters: 1, functionLike: true, system: true}
	for _, name := range [...]string{"__has_attribute", "__has_c_attribute", "__has_builtin"} {
		table.bind(name, absent, 0)
	}
	computed := &macro{computed: true, system: true}
	for _, name := range [...]string{"__LINE__", "__FILE__", "__COUNTER__", "_Pragma", "__has_include"} {
		table.bind(name, computed, 0)
	}
	return table
}

// commandLineFile spells the flags -U, -D and -include as directives.
func commandLineFile(options Options) *source.File {
	var text strings.Builder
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
		p.unit.rigid = p.unit.rigid || p.unit.renumbered || p.lexer.inDirective
		result.Text = strconv.Itoa(line + p.lineShift)
	case "__FILE__":
		p.unit.rigid = p.unit.rigid || p.unit.renumbered
		result.Kind, result.Text = String, p.fileName
		if p.fileName == "" {
			result.Text = `"` + escape(p.file().Path) + `"`
		}
	case "__COUNTER__":
		p.unit.rigid = true
		result.Text = strconv.Itoa(p.counter)
		p.counter++
	case "_Pragma":
		return p.pragmaOperator(name)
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
	var line [3]Token // No pragma that we act on has more to say.
	for i := range line {
		words.next(&line[i])
	}
	p.pragma(name, line[:])
	return true
}
