package cpp

import (
	"fmt"
	"strconv"
	"strings"

	"floyd/internal/compiler"
	"floyd/internal/diag"
	"floyd/internal/source"
)

// directive carries out the directive that starts with hash, and ends the chunk after it.
func (p *preprocessor) directive(hash Token) {
	p.tailStart, p.workBeforeTail = int(hash.offset), p.work
	p.lexer.inDirective = true
	if p.epoch >= maxDirectives {
		p.stop(hash.offset, fmt.Sprintf("this file and its headers have more than the limit of %d directives", maxDirectives))
	}
	var included inclusion
	switch name := p.nextInLine(); name.Text {
	case "include", "include_next", "import":
		included = p.include(name)
	case "if", "ifdef", "ifndef", "elif", "elifdef", "elifndef", "else", "endif":
		p.conditional(name)
	default:
		p.simpleDirective(name, p.restOfLine())
	}
	p.leaveLine()
	p.cut(p.lexer.offset-p.tailStart, false)
	if included.file != nil {
		limit := p.pack.limit
		p.processFile(included)
		p.notePacking(Token{offset: int32(p.lexer.offset)}, limit)
	}
}

// directiveAmongArguments allows, as gcc does, a directive inside the use of a macro.
func (p *preprocessor) directiveAmongArguments(hash Token) {
	p.unit.nonLocal = true
	if p.redoing {
		p.stopped = true
		return
	}
	p.amongArguments = true
	p.directive(hash)
	p.amongArguments = false
}

func (p *preprocessor) simpleDirective(name Token, line []Token) {
	switch name.Text {
	case "", "ident", "sccs":
	case "define":
		p.define(name, line)
	case "undef":
		if p.checkMacroName(name, line) {
			p.unit.macros.bind(line[0].Text, nil, p.epoch+1)
		}
	case "error":
		p.fail(diag.Syntax, name.offset, strings.TrimSpace("#error "+asWritten(line)))
	case "warning":
		p.warn(diag.Syntax, name.offset, strings.TrimSpace("#warning "+asWritten(line)))
	case "pragma":
		p.pragma(name, line)
	case "line":
		p.renumber(name, p.expandAll(line))
	default:
		if name.Kind == Number {
			p.renumber(name, append([]Token{name}, line...))
		} else {
			p.fail(diag.Syntax, name.offset, fmt.Sprintf("there is no directive #%.40s", name.Text))
		}
	}
}

// nextInLine returns the next token of a directive, or the End.
func (p *preprocessor) nextInLine() Token {
	var token Token
	for p.lexer.next(&token); token.Kind == Annotation; p.lexer.next(&token) {
		p.fail(diag.Unsupported, token.offset, "an annotation inside a directive would never be checked; move it out")
	}
	return token
}

// restOfLine returns the directive's remaining tokens, which last until the next call.
func (p *preprocessor) restOfLine() []Token {
	p.lineBuffer = p.lineBuffer[:0]
	for token := p.nextInLine(); token.Kind != End; token = p.nextInLine() {
		if len(p.lineBuffer) == maxWorkPerUse {
			p.stop(token.offset, fmt.Sprintf("this directive has more than the limit of %d tokens", maxWorkPerUse))
			return nil
		}
		p.lineBuffer = append(p.lineBuffer, token)
	}
	if len(p.lineBuffer) > 0 {
		p.chargeUnit(p.lineBuffer[0].offset, len(p.lineBuffer))
	}
	p.workBeforeUse = p.work
	return p.lineBuffer
}

// leaveLine moves from the end of a directive to the start of the next line.
func (p *preprocessor) leaveLine() {
	p.lexer.offset = min(p.lexer.offset+1, len(p.lexer.text))
	p.lexer.inDirective, p.lexer.atLineStart = false, true
}

// asWritten joins tokens, with a space where there was white space.
func asWritten(tokens []Token) string {
	var text strings.Builder
	for i, token := range tokens {
		if i > 0 && token.SpaceBefore() {
			text.WriteByte(' ')
		}
		text.WriteString(token.Text)
	}
	return text.String()
}

// renumber handles #line. It changes __LINE__ and __FILE__; diagnostics keep to the real file.
func (p *preprocessor) renumber(directive Token, line []Token) {
	number, err := strconv.ParseUint(tokenAt(line, 0).Text, 10, 31)
	if err != nil {
		p.fail(diag.Syntax, directive.offset, "#line needs a line number")
		return
	}
	p.unit.renumbered = true
	p.lineShift = int(number) - 1 - source.Location{File: p.file(), Offset: p.lexer.offset}.Line()
	if name := tokenAt(line, 1); name.Kind == String {
		p.fileName = name.Text
	}
}

// pragma handles #pragma and _Pragma. Those that do not bear on a program's meaning are ignored.
func (p *preprocessor) pragma(at Token, line []Token) {
	name := strings.Trim(tokenAt(line, 2).Text, `"`)
	switch tokenAt(line, 0).Text {
	case "once":
		if p.mayChangeState() {
			p.onceOnly[p.file()] = true
		}
	case "push_macro":
		if p.mayChangeState() {
			p.savedMacros[name] = append(p.savedMacros[name], p.findMacro(name))
		}
	case "pop_macro":
		if saved := p.savedMacros[name]; p.mayChangeState() && name != "" && len(saved) > 0 {
			since := p.epoch
			if p.lexer.inDirective {
				since++
			}
			p.unit.macros.bind(name, saved[len(saved)-1], since)
			p.savedMacros[name] = saved[:len(saved)-1]
		}
	case "pack":
		p.pragmaPack(at, line)
	case "weak":
		p.pragmaWeak(at, line)
	case "scalar_storage_order", "ms_struct", "options", "align":
		p.fail(diag.Unsupported, at.offset, "#pragma "+line[0].Text+" changes the layout of structs, which is not modelled")
	case "redefine_extname":
		p.fail(diag.Unsupported, at.offset, "#pragma "+line[0].Text+" changes what a name links to, which is not modelled")
	case "GCC":
		text := asWritten(line)
		if tokenAt(line, 1).Text == "optimize" && (strings.Contains(text, "pack-struct") || strings.Contains(text, "short-")) {
			p.fail(diag.Unsupported, at.offset, "this #pragma changes the layout of types, which is not modelled")
		} else if tokenAt(line, 1).Text == "optimize" && compiler.LoosensFloats(text) {
			p.warn(diag.Assumed, at.offset, compiler.LooseFloats)
		}
	}
}

// mayChangeState is asked before a change that later text can see. Outside a directive,
// such a change makes chunks depend on each other.
func (p *preprocessor) mayChangeState() bool {
	p.unit.nonLocal = p.unit.nonLocal || !p.lexer.inDirective
	return !p.redoing
}
