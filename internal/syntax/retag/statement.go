package retag

import (
	"floyd/internal/syntax/terminal"
	"floyd/internal/syntax/word"
	"floyd/opg"
)

// start reads the first token of whatever the innermost bracket is a list of.
func (r *Retagger) start(w word.Word) {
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
			r.emit(terminal.GenericDefault, beforeOperand)
			r.skip()
			return
		}
		r.startDeclarationIf(r.isTypeAt(r.position) && (!r.offsetof || r.follows(terminal.CallOpen)))
	default:
		r.startDeclarationIf(true)
	}
}

// startDeclarationIf starts a declaration or else an expression.
func (r *Retagger) startDeclarationIf(declaration bool) {
	r.declaring, r.typed, r.typedef = declaration, false, false
	r.phase = beforeOperand
	if declaration {
		r.phase = inSpecifiers
	}
}

// startExternal reads the first token of an item that cannot be an expression.
func (r *Retagger) startExternal(w word.Word) {
	switch {
	case w == word.Contract && r.bracket == inFile:
		r.emit(terminal.ContractAbove, atStart)
	case w.IsAnnotation(), w == word.Semicolon, w == word.StaticAssert, w == word.Asm, w == word.RightBrace:
		r.startItem(w)
	case w.OpensDeclaration(), r.bracket == inFile && (w == word.Star || w == word.LeftParen):
		r.startDeclarationIf(true)
	default:
		r.reject()
	}
}

// startItem reads the first token of a statement, a declaration or an annotation.
func (r *Retagger) startItem(w word.Word) {
	switch {
	case w == word.RightBrace:
		r.close(w)
	case w.IsAnnotation():
		r.emit(terminal.Annotation, afterItem)
	case w == word.StaticAssert:
		r.emit(terminal.StaticAssert, afterOperand)
	case r.atDeclaration():
		r.startDeclarationIf(true)
	default:
		r.statement(w)
	}
}

// body reads the first token after a label, or after the header of an if or a loop.
func (r *Retagger) body(w word.Word) {
	r.governed = r.phase == atBody
	switch {
	case r.governed && w.IsAnnotation():
		r.emit(terminal.BodyAnnotation, atBody)
	case w != word.RightBrace && w != word.Hole && !w.IsAnnotation() && w != word.StaticAssert && !r.atDeclaration():
		r.statement(w)
	case r.governed:
		r.reject()
	default:
		r.phase = afterItem // The label stands alone.
	}
}

// afterLabel returns the phase that follows a label.
func (r *Retagger) afterLabel() phase {
	if r.governed {
		return atBody
	}
	return afterLabel
}

func (r *Retagger) statement(w word.Word) {
	switch {
	case (w == word.Name || w == word.Default) && r.peek() == word.Colon:
		r.emit(terminal.Label, r.afterLabel())
		r.skip()
	case w == word.LeftBrace:
		r.open(terminal.BlockOpen, inBlock, atStart, afterItem)
	case w == word.Asm:
		r.assembly()
	case w.IsStatementKeyword():
		r.keywordStatement(w)
	default:
		r.phase = beforeOperand
	}
}

func (r *Retagger) keywordStatement(w word.Word) {
	switch w {
	case word.If:
		r.header(terminal.If, inIfHeader, beforeOperand)
	case word.While, word.Switch:
		r.header(terminal.While, inLoopHeader, beforeOperand)
	case word.For:
		r.header(terminal.For, inForHeader, atStart)
	case word.Do:
		r.dos++
		r.emit(terminal.Do, atBody)
	case word.Case:
		r.inCase = true
		r.emit(terminal.Case, beforeOperand)
	case word.Goto:
		if r.emit(terminal.Goto, beforeOperand); r.current() == word.Star {
			r.skip()
		}
	case word.LocalLabels:
		r.emit(terminal.Goto, beforeOperand)
	case word.Return:
		r.emit(terminal.Return, beforeOperand)
	case word.Jump:
		if r.emit(terminal.Jump, afterOperand); r.current() != word.Semicolon {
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
func (r *Retagger) header(keyword opg.Terminal, kind bracket, inside phase) {
	if r.emit(keyword, atBody); r.current() != word.LeftParen {
		r.expectAfter("'('")
		return
	}
	r.open(terminal.HeaderOpen, kind, inside, atBody)
}

// nextItem reads the token after a statement or a declaration.
func (r *Retagger) nextItem(w word.Word) {
	switch {
	case w == word.RightBrace:
		r.close(w)
	case w == word.Else && r.bracket == inBlock:
		r.emit(terminal.Else, atBody)
	case w == word.While && r.dos > 0:
		r.dos--
		if r.emit(terminal.DoWhile, beforeOperand); r.current() != word.LeftParen {
			r.expectAfter("'('")
		}
	case w == word.LeftBrace && r.bracket == inOldStyle:
		r.bracket = inFile
		r.open(terminal.BodyOpen, inBlock, atStart, afterItem)
	case r.dos > 0, r.bracket == inFile, w.IsAnnotation() && r.continuesStatement():
		r.reject()
	case r.awaitsLoop:
		r.insert(terminal.Join, atStart)
	case r.bracket == inBlock:
		r.scope.restore(r.itemMark) // What a "for" declares ends here.
		r.insertBeforeSkipped(terminal.Next)
	default:
		r.insert(terminal.Next, atStart)
	}
}

// continuesStatement reports whether the statement before the current annotations goes on after them.
func (r *Retagger) continuesStatement() bool {
	if r.follows(terminal.Annotation) {
		return false
	}
	index := r.position
	for r.wordAt(index).IsAnnotation() {
		index = r.following(index)
	}
	return r.dos > 0 || r.wordAt(index) == word.Else
}
