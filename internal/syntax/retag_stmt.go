package syntax

import "floyd/opg"

// start reads the first token of whatever the innermost bracket is a list of.
func (r *retagger) start(w word) {
	r.declaring, r.governed = false, false
	switch r.bracket {
	case inFile, inOldStyle, inFields:
		r.startExternal(w)
	case inBlock:
		r.startBlockItem(w)
	case inInitializer:
		r.startInitItem(w)
	case inForHeader:
		r.startDeclarationIf(r.atDeclaration())
	case inParameters:
		r.startParameter(w)
	case inArguments:
		if w == wDefault && r.peek() == wColon {
			r.emit(tGenericDefault, beforeOperand)
			r.skip()
			return
		}
		r.startDeclarationIf(r.isTypeAt(r.position) && (!r.offsetof || r.follows(tCallOpen)))
	default:
		r.startDeclarationIf(true)
	}
}

// startDeclarationIf starts a declaration or else an expression.
func (r *retagger) startDeclarationIf(declaration bool) {
	r.declaring, r.typed, r.typedef = declaration, false, false
	r.phase = beforeOperand
	if declaration {
		r.phase = inSpecifiers
	}
}

// startExternal reads the first token of an item that cannot be an expression.
func (r *retagger) startExternal(w word) {
	switch {
	case w == wContract && r.bracket == inFile:
		r.emit(tContractAbove, atStart)
	case w.isAnnotation(), w == wSemicolon, w == wStaticAssert, w == wAsm, w == wRightBrace:
		r.startItem(w)
	case w.opensDeclaration(), r.bracket == inFile && (w == wStar || w == wLeftParen):
		r.startDeclarationIf(true)
	default:
		r.reject()
	}
}

// startItem reads the first token of a statement, a declaration or an annotation.
func (r *retagger) startItem(w word) {
	switch {
	case w == wRightBrace:
		r.close(w)
	case w.isAnnotation():
		r.emit(tAnnotation, afterItem)
	case w == wStaticAssert:
		r.emit(tStaticAssert, afterOperand)
	case r.atDeclaration():
		r.startDeclarationIf(true)
	default:
		r.statement(w)
	}
}

// body reads the first token after a label, or after the header of an if or a loop.
func (r *retagger) body(w word) {
	r.governed = r.phase == atBody
	switch {
	case r.governed && w.isAnnotation():
		r.emit(tBodyAnnotation, atBody)
	case w != wRightBrace && w != wHole && !w.isAnnotation() && w != wStaticAssert && !r.atDeclaration():
		r.statement(w)
	case r.governed:
		r.reject()
	default:
		r.phase = afterItem // The label stands alone.
	}
}

// afterLabel returns the phase that follows a label.
func (r *retagger) afterLabel() phase {
	if r.governed {
		return atBody
	}
	return afterLabel
}

func (r *retagger) statement(w word) {
	switch {
	case (w == wName || w == wDefault) && r.peek() == wColon:
		r.emit(tLabel, r.afterLabel())
		r.skip()
	case w == wLeftBrace:
		r.open(tBlockOpen, inBlock, atStart, afterItem)
	case w == wAsm:
		r.emit(tJump, afterOperand)
		r.skipAsmOperands()
	case w.isStatementKeyword():
		r.keywordStatement(w)
	default:
		r.phase = beforeOperand
	}
}

func (r *retagger) keywordStatement(w word) {
	switch w {
	case wIf:
		r.header(tIf, inIfHeader, beforeOperand)
	case wWhile, wSwitch:
		r.header(tWhile, inLoopHeader, beforeOperand)
	case wFor:
		r.header(tFor, inForHeader, atStart)
	case wDo:
		r.dos++
		r.emit(tDo, atBody)
	case wCase:
		r.inCase = true
		r.emit(tCase, beforeOperand)
	case wGoto:
		if r.emit(tGoto, beforeOperand); r.current() == wStar {
			r.refuse("a computed goto")
		}
	case wReturn:
		r.emit(tReturn, beforeOperand)
	case wJump:
		if r.emit(tJump, afterOperand); r.current() != wSemicolon {
			r.expectAfter("';'")
		}
	case wDefault:
		r.skip()
		r.expectAfter("':'")
	default:
		r.reject()
	}
}

// header reads a keyword and the parenthesis after it.
func (r *retagger) header(keyword opg.Terminal, kind bracket, inside phase) {
	if r.emit(keyword, atBody); r.current() != wLeftParen {
		r.expectAfter("'('")
		return
	}
	r.open(tHeaderOpen, kind, inside, atBody)
}

// skipAsmOperands steps over the qualifiers and the parentheses that follow "asm".
func (r *retagger) skipAsmOperands() {
	for r.current() == wQualifier || r.current() == wStorage || r.current() == wGoto {
		r.skip()
	}
	if r.current() != wLeftParen {
		r.expectAfter("'('")
		return
	}
	r.skip()
	for depth := 1; depth > 0; r.skip() {
		if r.current().endsPhrase() {
			r.expectAfter("')'")
			return
		}
		depth += parenthesisDepth(r.current())
	}
}

// nextItem reads the token after a statement or a declaration.
func (r *retagger) nextItem(w word) {
	switch {
	case w == wRightBrace:
		r.close(w)
	case w == wElse && r.bracket == inBlock:
		r.emit(tElse, atBody)
	case w == wWhile && r.dos > 0:
		r.dos--
		if r.emit(tDoWhile, beforeOperand); r.current() != wLeftParen {
			r.expectAfter("'('")
		}
	case w == wLeftBrace && r.bracket == inOldStyle:
		r.bracket = inFile
		r.open(tBodyOpen, inBlock, atStart, afterItem)
	case r.dos > 0, r.bracket == inFile, w.isAnnotation() && r.continuesStatement():
		r.reject()
	case r.awaitsLoop:
		r.insert(tJoin, atStart)
	case r.bracket == inBlock:
		r.scope.restore(r.itemMark) // What a "for" declares ends here.
		r.insertBeforeSkipped(tNext)
	default:
		r.insert(tNext, atStart)
	}
}

// continuesStatement reports whether the statement before the current annotations goes on after them.
func (r *retagger) continuesStatement() bool {
	if r.follows(tAnnotation) {
		return false
	}
	index := r.position
	for r.wordAt(index).isAnnotation() {
		index = r.following(index)
	}
	return r.dos > 0 || r.wordAt(index) == wElse
}
