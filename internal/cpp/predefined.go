package cpp

import (
	"slices"
	"strconv"
	"strings"
	"sync"

	"floyd/internal/compiler"
	"floyd/internal/ctype"
	"floyd/internal/diag"
	"floyd/internal/source"
)

// predefinedTables holds, for each target that has been asked for, a function that makes its table once.
var predefinedTables sync.Map

// predefinedMacros returns the table that all units for a target start from.
func predefinedMacros(target *ctype.Target) *macroTable {
	once, found := predefinedTables.Load(target)
	if !found {
		once, _ = predefinedTables.LoadOrStore(target, sync.OnceValue(func() *macroTable { return newPredefinedTable(target) }))
	}
	return once.(func() *macroTable)()
}

func newPredefinedTable(target *ctype.Target) *macroTable {
	table := &macroTable{latest: make(map[string]*binding, typicalPredefined)}
	table.predefine(compiler.Predefined(target), false)
	table.predefine(compiler.Extensions(target), true)
	computed := &macro{computed: true, system: true}
	for name := range strings.FieldsSeq("__LINE__ __FILE__ __COUNTER__ _Pragma __has_include __has_include_next" +
		" __has_attribute __has_c_attribute __has_cpp_attribute") {
		table.bind(name, computed, 0)
	}
	table.bind("__has_builtin", &macro{computed: true, system: true, extension: true}, 0)
	return table
}

// predefine binds the definitions of a text in which a semicolon ends each. None has more than one parameter.
func (t *macroTable) predefine(text string, isExtension bool) {
	macros := make([]macro, strings.Count(text, ";"))
	for i := range macros {
		var definition string
		definition, text, _ = strings.Cut(text, ";")
		head, body, _ := strings.Cut(strings.TrimSpace(definition), " ")
		defined := &macros[i]
		defined.system, defined.extension = true, isExtension
		name, parameter, hasParameter := strings.Cut(head, "(")
		if t.bind(name, defined, 0); !hasParameter {
			defined.spelled = body
			continue
		}
		defined.functionLike, defined.parameters, defined.body = true, 1, tokensOf(body)
		for j, token := range defined.body {
			if token.Text == strings.TrimSuffix(parameter, ")") {
				defined.body[j].parameter = 1
			}
		}
	}
}

// commandLineFile spells the flags -U, -D and -include as directives.
func commandLineFile(options Options) *source.File {
	var text strings.Builder
	writeDefinitions(&text, options.Macros.Defined)
	for _, name := range slices.Concat(options.Macros.Undefined, options.Undefines) {
		text.WriteString("#undef " + name + "\n")
	}
	writeDefinitions(&text, options.Defines)
	for _, path := range options.Includes {
		text.WriteString("#include \"" + path + "\"\n")
	}
	// A refused text is empty, and no flag can hold a zero byte.
	file, _ := source.Decode("<command line>", text.String())
	return file
}

func writeDefinitions(text *strings.Builder, definitions []string) {
	for _, define := range definitions {
		define, _, _ = strings.Cut(define, "\n")
		name, body, found := strings.Cut(define, "=")
		if !found {
			body = "1"
		}
		// The comment keeps a final backslash from joining two definitions.
		text.WriteString("#define " + name + " " + body + " /**/\n")
	}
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
	p.pragma(name, tokensOf(strings.ReplaceAll(strings.TrimSuffix(text, `"`), `\"`, `"`)))
	return true
}
