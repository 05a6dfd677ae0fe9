package syntax

import "floyd/opg"

// infixTerminals gives the terminal of each word that joins two operands. Other words have 0.
var infixTerminals = [wordCount]opg.Terminal{
	wStar: tMultiply, wDivide: tMultiply, wSign: tAdd, wShift: tShift, wOrder: tOrder, wEquality: tEquality,
	wAmpersand: tBitAnd, wCaret: tBitXor, wBar: tBitOr, wAnd: tAnd, wOr: tOr,
	wEquals: tAssign, wCompoundAssign: tAssign,
}

// operand reads a token where an operand may start.
func (r *retagger) operand(w word) {
	switch w {
	case wName, wConstant:
		r.emit(tOperand, afterOperand)
	case wString:
		for r.emit(tOperand, afterOperand); r.current() == wString; {
			r.skip()
		}
	case wStar, wAmpersand, wSign, wNot, wStep, wSizeof:
		r.emit(tPrefix, beforeOperand)
	case wGeneric:
		r.emit(tGeneric, afterOperand)
	case wLeftParen:
		r.parenthesis()
	case wLeftBrace:
		r.brace()
	case wSemicolon, wColon, wRightParen, wRightBracket, wRightBrace:
		// The grammar knows whether the operand may be left out.
		r.punctuate(w)
	default:
		if w == wAnd && r.peek() == wName && r.takesLabelAddress() {
			r.refuse("the address of a label")
			return
		}
		r.reject()
	}
}

// takesLabelAddress tells GNU's "&&label" from a conjunction that lacks its left operand.
func (r *retagger) takesLabelAddress() bool {
	label := r.tokens[r.following(r.position)].Text
	for i, w := range r.words {
		if w == wName && r.tokens[i].Text == label && r.wordAt(i+1) == wColon {
			return true
		}
	}
	return false
}

// parenthesis opens a group or a type.
func (r *retagger) parenthesis() {
	switch inside := r.following(r.position); {
	case r.follows(tDoWhile), !r.isTypeAt(inside) && !r.castsToUnknownType(inside):
		r.open(tGroupOpen, inGroup, beforeOperand, afterOperand)
		return
	case r.follows(tPrefix) && r.words[r.origins[len(r.origins)-1]] == wSizeof:
		r.open(tTypeOpen, inSizeof, atStart, afterOperand)
	default:
		r.open(tTypeOpen, inCast, atStart, afterOperand)
	}
	if r.current() == wName { // Known or not, it is the type.
		r.startDeclarationIf(true)
		r.typed = true
		r.emit(tSpecifier, inSpecifiers)
	}
}

// castsToUnknownType reports whether "name) operand" starts at an index.
func (r *retagger) castsToUnknownType(index int) bool {
	closing := r.following(index)
	switch r.wordAt(r.following(closing)) {
	case wName, wConstant, wString, wNot, wSizeof:
		return r.wordAt(index) == wName && r.wordAt(closing) == wRightParen
	}
	return false
}

// brace opens an initialiser, or the block of a statement expression.
func (r *retagger) brace() {
	switch {
	case r.follows(tGroupOpen):
		r.open(tBlockOpen, inBlock, atStart, afterOperand)
	case r.follows(tInitEquals), r.follows(tLiteralClose), r.follows(tInitOpen), r.follows(tItemComma):
		r.open(tInitOpen, inInitializer, atStart, afterOperand)
	default:
		r.reject()
	}
}

// operator reads a token that follows an operand.
func (r *retagger) operator(w word) {
	switch {
	case infixTerminals[w] != 0:
		r.emit(infixTerminals[w], beforeOperand)
	case w == wLeftParen:
		offsetof := r.tokens[r.origins[len(r.origins)-1]].Text == "__builtin_offsetof"
		r.open(tCallOpen, inArguments, atStart, afterOperand)
		r.offsetof = offsetof
	case w == wLeftBracket:
		r.open(tIndexOpen, inSubscript, beforeOperand, afterOperand)
	case w == wDot, w == wArrow:
		r.emit(tSelect, afterOperand)
		r.memberName()
	case w == wStep:
		r.emit(tPostfix, afterOperand)
	case w == wQuestion:
		r.questions++
		r.emit(tQuestion, beforeOperand)
	case w == wEllipsis && (r.inCase || r.bracket == inDesignator):
		r.emit(tRange, beforeOperand)
	default:
		r.punctuate(w)
	}
}

func (r *retagger) memberName() {
	if r.current() != wName {
		r.expectAfter("a field's name")
		return
	}
	r.emit(tMember, r.phase)
}
