package retag

import (
	"floyd/internal/syntax/terminal"
	"floyd/internal/syntax/word"
)

// assembly reads "asm", its qualifiers and the parenthesis after them.
func (r *Retagger) assembly() {
	for r.emit(terminal.Asm, afterOperand); r.current() == word.Qualifier || r.current() == word.Storage || r.current() == word.Goto; {
		r.skip()
	}
	if r.current() != word.LeftParen {
		r.expectAfter("'('")
		return
	}
	r.open(terminal.CallOpen, inAssembly, atStart, afterOperand)
}

// nextAsmSection reads some colons, which are one separator if anything follows them.
func (r *Retagger) nextAsmSection() {
	for r.peek() == word.Colon {
		r.skip()
	}
	if r.peek() == word.RightParen {
		r.skip()
	} else {
		r.emit(terminal.ArgumentComma, atStart)
	}
}

// startAsmOperand steps over an operand's "[name]".
func (r *Retagger) startAsmOperand() {
	if r.current() == word.LeftBracket && r.wordAt(r.position+1) == word.Name && r.wordAt(r.position+2) == word.RightBracket {
		r.position = r.following(r.position + 2)
	}
	r.phase = beforeOperand
}

// skipAsmLabel steps over `asm("name")` after a declarator.
func (r *Retagger) skipAsmLabel() {
	if r.skip(); r.current() != word.LeftParen || r.peek() != word.String {
		r.expectAfter("'(' and a string")
		return
	}
	for r.skip(); r.current() == word.String; {
		r.skip()
	}
	if r.current() != word.RightParen {
		r.expectAfter("')'")
		return
	}
	r.skip()
}
