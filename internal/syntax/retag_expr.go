package syntax

import (
	"floyd/internal/cpp"
	"floyd/internal/syntax/word"
	"floyd/opg"
)

// infixTerminals gives the terminal of each word that joins two operands. Other words have 0.
var infixTerminals = [word.Count]opg.Terminal{
	word.Star: tMultiply, word.Divide: tMultiply, word.Sign: tAdd, word.Shift: tShift, word.Order: tOrder, word.Equality: tEquality,
	word.Ampersand: tBitAnd, word.Caret: tBitXor, word.Bar: tBitOr, word.And: tAnd, word.Or: tOr,
	word.Equals: tAssign, word.CompoundAssign: tAssign,
}

// operand reads a token where an operand may start.
func (r *retagger) operand(w word.Word) {
	switch w {
	case word.Name, word.Constant:
		r.emit(tOperand, afterOperand)
	case word.String:
		for r.emit(tOperand, afterOperand); r.current() == word.String; {
			r.skip()
		}
	case word.Star, word.Ampersand, word.Sign, word.Not, word.Step, word.Sizeof:
		r.emit(tPrefix, beforeOperand)
	case word.Generic:
		r.emit(tGeneric, afterOperand)
	case word.LeftParen:
		r.parenthesis()
	case word.LeftBrace:
		r.brace()
	case word.Semicolon, word.Colon, word.RightParen, word.RightBracket, word.RightBrace:
		// The grammar knows whether the operand may be left out.
		r.punctuate(w)
	default:
		if w == word.And && r.peek() == word.Name { // GNU's "&&label".
			r.emit(tPrefix, beforeOperand)
			return
		}
		r.reject()
	}
}

// parenthesis opens a group or a type.
func (r *retagger) parenthesis() {
	switch inside := r.following(r.position); {
	case r.follows(tDoWhile), !r.isTypeAt(inside) && !r.castsToUnknownType(inside):
		r.open(tGroupOpen, inGroup, beforeOperand, afterOperand)
		return
	case r.follows(tPrefix) && r.Words[r.origins[len(r.origins)-1]] == word.Sizeof:
		r.open(tTypeOpen, inSizeof, atStart, afterOperand)
	default:
		r.open(tTypeOpen, inCast, atStart, afterOperand)
	}
	if r.current() == word.Name { // Known or not, it is the type.
		r.startDeclarationIf(true)
		r.typed = true
		r.emit(tSpecifier, inSpecifiers)
	}
}

// castsToUnknownType reports whether "name) operand" starts at an index.
func (r *retagger) castsToUnknownType(index int) bool {
	closing := r.following(index)
	switch r.wordAt(r.following(closing)) {
	case word.Name, word.Constant, word.String, word.Not, word.Sizeof:
		return r.wordAt(index) == word.Name && r.wordAt(closing) == word.RightParen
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
func (r *retagger) operator(w word.Word) {
	switch {
	case r.Words[r.position-1] == word.Skipped && r.tokens[r.position-1].Kind == cpp.Punctuator && r.bracket != inFields:
		r.fail("an attribute cannot stand inside an expression")
	case infixTerminals[w] != 0:
		r.emit(infixTerminals[w], beforeOperand)
	case w == word.LeftParen:
		offsetof := r.tokens[r.origins[len(r.origins)-1]].Text == "__builtin_offsetof"
		r.open(tCallOpen, inArguments, atStart, afterOperand)
		r.offsetof = offsetof
	case w == word.LeftBracket:
		r.open(tIndexOpen, inSubscript, beforeOperand, afterOperand)
	case w == word.Dot, w == word.Arrow:
		r.emit(tSelect, afterOperand)
		r.memberName()
	case w == word.Step:
		r.emit(tPostfix, afterOperand)
	case w == word.Question:
		r.questions++
		r.emit(tQuestion, beforeOperand)
	case w == word.Ellipsis && (r.inCase || r.bracket == inDesignator):
		r.emit(tRange, beforeOperand)
	default:
		r.punctuate(w)
	}
}

func (r *retagger) memberName() {
	if r.current() != word.Name {
		r.expectAfter("a field's name")
		return
	}
	r.emit(tMember, r.phase)
}
