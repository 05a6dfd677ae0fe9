package retag

import (
	"floyd/internal/cpp"
	"floyd/internal/syntax/terminal"
	"floyd/internal/syntax/word"
	"floyd/opg"
)

// infixTerminals gives the terminal of each word that joins two operands. Other words have 0.
var infixTerminals = [word.Count]opg.Terminal{
	word.Star: terminal.Multiply, word.Divide: terminal.Multiply, word.Sign: terminal.Add, word.Shift: terminal.Shift, word.Order: terminal.Order, word.Equality: terminal.Equality,
	word.Ampersand: terminal.BitAnd, word.Caret: terminal.BitXor, word.Bar: terminal.BitOr, word.And: terminal.And, word.Or: terminal.Or,
	word.Equals: terminal.Assign, word.CompoundAssign: terminal.Assign,
}

// operand reads a token where an operand may start.
func (r *Retagger) operand(w word.Word) {
	switch w {
	case word.Name, word.Constant:
		r.emit(terminal.Operand, afterOperand)
	case word.String:
		for r.emit(terminal.Operand, afterOperand); r.current() == word.String; {
			r.skip()
		}
	case word.Star, word.Ampersand, word.Sign, word.Not, word.Step, word.Sizeof:
		r.emit(terminal.Prefix, beforeOperand)
	case word.Generic:
		r.emit(terminal.Generic, afterOperand)
	case word.LeftParen:
		r.parenthesis()
	case word.LeftBrace:
		r.brace()
	case word.Semicolon, word.Colon, word.RightParen, word.RightBracket, word.RightBrace:
		// The grammar knows whether the operand may be left out.
		r.punctuate(w)
	default:
		if w == word.And && r.peek() == word.Name { // GNU's "&&label".
			r.emit(terminal.Prefix, beforeOperand)
			return
		}
		r.reject()
	}
}

// parenthesis opens a group or a type.
func (r *Retagger) parenthesis() {
	switch inside := r.following(r.position); {
	case r.follows(terminal.DoWhile), !r.isTypeAt(inside) && !r.castsToUnknownType(inside):
		r.open(terminal.GroupOpen, inGroup, beforeOperand, afterOperand)
		return
	case r.follows(terminal.Prefix) && r.Words[r.Origins[len(r.Origins)-1]] == word.Sizeof:
		r.open(terminal.TypeOpen, inSizeof, atStart, afterOperand)
	default:
		r.open(terminal.TypeOpen, inCast, atStart, afterOperand)
	}
	if r.current() == word.Name { // Known or not, it is the type.
		r.startDeclarationIf(true)
		r.typed = true
		r.emit(terminal.Specifier, inSpecifiers)
	}
}

// castsToUnknownType reports whether "name) operand" starts at an index.
func (r *Retagger) castsToUnknownType(index int) bool {
	closing := r.following(index)
	switch r.wordAt(r.following(closing)) {
	case word.Name, word.Constant, word.String, word.Not, word.Sizeof:
		return r.wordAt(index) == word.Name && r.wordAt(closing) == word.RightParen
	}
	return false
}

// brace opens an initialiser, or the block of a statement expression.
func (r *Retagger) brace() {
	switch {
	case r.follows(terminal.GroupOpen):
		r.open(terminal.BlockOpen, inBlock, atStart, afterOperand)
	case r.follows(terminal.InitEquals), r.follows(terminal.LiteralClose), r.follows(terminal.InitOpen), r.follows(terminal.ItemComma):
		r.open(terminal.InitOpen, inInitializer, atStart, afterOperand)
	default:
		r.reject()
	}
}

// operator reads a token that follows an operand.
func (r *Retagger) operator(w word.Word) {
	switch {
	case r.Words[r.position-1] == word.Skipped && r.Tokens[r.position-1].Kind == cpp.Punctuator && r.bracket != inFields:
		r.fail("an attribute cannot stand inside an expression")
	case infixTerminals[w] != 0:
		r.emit(infixTerminals[w], beforeOperand)
	case w == word.LeftParen:
		offsetof := r.Tokens[r.Origins[len(r.Origins)-1]].Text == "__builtin_offsetof"
		r.open(terminal.CallOpen, inArguments, atStart, afterOperand)
		r.offsetof = offsetof
	case w == word.LeftBracket:
		r.open(terminal.IndexOpen, inSubscript, beforeOperand, afterOperand)
	case w == word.Dot, w == word.Arrow:
		r.emit(terminal.Select, afterOperand)
		r.memberName()
	case w == word.Step:
		r.emit(terminal.Postfix, afterOperand)
	case w == word.Question:
		r.questions++
		r.emit(terminal.Question, beforeOperand)
	case w == word.Ellipsis && (r.inCase || r.bracket == inDesignator):
		r.emit(terminal.Range, beforeOperand)
	default:
		r.punctuate(w)
	}
}

func (r *Retagger) memberName() {
	if r.current() != word.Name {
		r.expectAfter("a field's name")
		return
	}
	r.emit(terminal.Member, r.phase)
}
