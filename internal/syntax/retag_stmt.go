package syntax

import (
	"floyd/internal/syntax/word"
	"floyd/opg"
)

// start reads the first token of whatever the innermost bracket is a list of.
func (r *retagger) start(w word.Word) {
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
	case inAssembly:
		r.startAsmOperand()
	case inArguments:
		if w == word.Default && r.peek() == word.Colon {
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
func (r *retagger) startExternal(w word.Word) {
	switch {
	case w == word.Contract && r.bracket == inFile:
		r.emit(tContractAbove, atStart)
	case w.IsAnnotation(), w == word.Semicolon, w == word.StaticAssert, w == word.Asm, w == word.RightBrace:
		r.startItem(w)
	case w.OpensDeclaration(), r.bracket == inFile && (w == word.Star || w == word.LeftParen):
		r.startDeclarationIf(true)
	default:
		r.reject()
	}
}

// startItem reads the first token of a statement, a declaration or an annotation.
func (r *retagger) startItem(w word.Word) {
	switch {
	case w == word.RightBrace:
		r.close(w)
	case w.IsAnnotation():
		r.emit(tAnnotation, afterItem)
	case w == word.StaticAssert:
		r.emit(tStaticAssert, afterOperand)
	case r.atDeclaration():
		r.startDeclarationIf(true)
	default:
		r.statement(w)
	}
}

// body reads the first token after a label, or after the header of an if or a loop.
func (r *retagger) body(w word.Word) {
	r.governed = r.phase == atBody
	switch {
	case r.governed && w.IsAnnotation():
		r.emit(tBodyAnnotation, atBody)
	case w != word.RightBrace && w != word.Hole && !w.IsAnnotation() && w != word.StaticAssert && !r.atDeclaration():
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

func (r *retagger) statement(w word.Word) {
	switch {
	case (w == word.Name || w == word.Default) && r.peek() == word.Colon:
		r.emit(tLabel, r.afterLabel())
		r.skip()
	case w == word.LeftBrace:
		r.open(tBlockOpen, inBlock, atStart, afterItem)
	case w == word.Asm:
		r.assembly()
	case w.IsStatementKeyword():
		r.keywordStatement(w)
	default:
		r.phase = beforeOperand
	}
}

func (r *retagger) keywordStatement(w word.Word) {
	switch w {
	case word.If:
		r.header(tIf, inIfHeader, beforeOperand)
	case word.While, word.Switch:
		r.header(tWhile, inLoopHeader, beforeOperand)
	case word.For:
		r.header(tFor, inForHeader, atStart)
	case word.Do:
		r.dos++
		r.emit(tDo, atBody)
	case word.Case:
		r.inCase = true
		r.emit(tCase, beforeOperand)
	case word.Goto:
		if r.emit(tGoto, beforeOperand); r.current() == word.Star {
			r.skip()
		}
	case word.LocalLabels:
		r.emit(tGoto, beforeOperand)
	case word.Return:
		r.emit(tReturn, beforeOperand)
	case word.Jump:
		if r.emit(tJump, afterOperand); r.current() != word.Semicolon {
			r.expectAfter("';'")
		}
	case word.Default:
		r.skip()
		r.expectAfter("':'")
	default:
		r.reject()
	}
}

// header reads a keyword and the parenthesis after it.
func (r *retagger) header(keyword opg.Terminal, kind bracket, inside phase) {
	if r.emit(keyword, atBody); r.current() != word.LeftParen {
		r.expectAfter("'('")
		return
	}
	r.open(tHeaderOpen, kind, inside, atBody)
}

// nextItem reads the token after a statement or a declaration.
func (r *retagger) nextItem(w word.Word) {
	switch {
	case w == word.RightBrace:
		r.close(w)
	case w == word.Else && r.bracket == inBlock:
		r.emit(tElse, atBody)
	case w == word.While && r.dos > 0:
		r.dos--
		if r.emit(tDoWhile, beforeOperand); r.current() != word.LeftParen {
			r.expectAfter("'('")
		}
	case w == word.LeftBrace && r.bracket == inOldStyle:
		r.bracket = inFile
		r.open(tBodyOpen, inBlock, atStart, afterItem)
	case r.dos > 0, r.bracket == inFile, w.IsAnnotation() && r.continuesStatement():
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
	for r.wordAt(index).IsAnnotation() {
		index = r.following(index)
	}
	return r.dos > 0 || r.wordAt(index) == word.Else
}
