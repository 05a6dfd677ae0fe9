package cpp

import (
	"fmt"
	"strings"

	"floyd/internal/diag"
)

// A condition is an #if whose #endif has not come yet.
type condition struct {
	offset int32
	// taken says that one of its groups has been chosen.
	taken   bool
	sawElse bool
}

// conditional handles #if and its relatives, and skips to the next group that is chosen.
func (p *preprocessor) conditional(name Token) {
	for !p.chooses(name) && !p.stopped {
		if name = p.skipGroup(); name.Kind == End {
			return
		}
	}
}

// chooses reads the rest of a conditional directive, and reports whether the text after it counts.
func (p *preprocessor) chooses(name Token) bool {
	line := p.restOfLine()
	if strings.HasPrefix(name.Text, "if") {
		p.conditions = append(p.conditions, condition{offset: name.offset})
	}
	if len(p.conditions) == 0 {
		p.fail(diag.Syntax, name.offset, fmt.Sprintf("this #%s has no #if", name.Text))
		return true
	}
	if name.Text == "endif" {
		p.conditions = p.conditions[:len(p.conditions)-1]
		return true
	}
	open := &p.conditions[len(p.conditions)-1]
	if open.sawElse {
		p.fail(diag.Syntax, name.offset, fmt.Sprintf("#%s cannot come after #else", name.Text))
	}
	open.sawElse = open.sawElse || name.Text == "else"
	if open.taken {
		return false
	}
	p.askedExtension = false
	if open.taken = p.holds(name, line); p.askedExtension && !p.inSystemFile() {
		open.taken = p.preferModelled(name, line, open.taken)
	}
	return open.taken
}

// holds works out the condition of a directive.
func (p *preprocessor) holds(name Token, line []Token) bool {
	switch strings.TrimPrefix(name.Text, "el") {
	case "if":
		return p.evaluate(name, line)
	case "ifdef":
		return p.checkMacroName(name, line) && p.isDefined(line[0])
	case "ifndef":
		return p.checkMacroName(name, line) && !p.isDefined(line[0])
	default:
		return true
	}
}

// isDefined answers a conditional's question about a name.
func (p *preprocessor) isDefined(name Token) bool {
	if p.findMacro(name.Text) != nil {
		return true
	}
	p.checkUndefined(name)
	return false
}

// skipGroup passes over text up to the name of the directive that ends the group, and returns it.
func (p *preprocessor) skipGroup() Token {
	var token Token
	for depth := 0; ; {
		p.lexer.inDirective = false
		if p.lexer.next(&token); token.Kind == End {
			return token
		}
		if token.Kind != directiveStart {
			continue
		}
		p.lexer.inDirective = true
		for p.lexer.next(&token); token.Kind == Annotation; {
			p.lexer.next(&token)
		}
		switch token.Text {
		case "if", "ifdef", "ifndef":
			depth++
		case "elif", "elifdef", "elifndef", "else", "endif":
			if depth == 0 {
				return token
			}
			if token.Text == "endif" {
				depth--
			}
		}
	}
}
