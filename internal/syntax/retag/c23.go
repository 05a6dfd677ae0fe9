package retag

import (
	"floyd/internal/syntax/terminal"
	"floyd/internal/syntax/word"
)

// newKeyword makes the current name a keyword of C23 where older code could not have it as a name, and returns its word.
func (r *Retagger) newKeyword() word.Word {
	w := word.OfNewKeyword(r.text())
	if w == word.Name || r.scope.isType(r.text()) {
		return word.Name
	}
	next, isKeyword := r.following(r.position), false
	switch {
	case w == word.Storage:
		isKeyword = r.wordAt(next).OpensDeclaration()
	case r.wordAt(next) != word.LeftParen:
	case w == word.Sizeof:
		isKeyword = r.phase != inSpecifiers && r.phase != beforeName && r.isTypeAt(r.following(next))
	case w == word.Alignas:
		isKeyword = r.wordAt(r.afterGroup(next)).OpensDeclaration()
	default: // The checker refuses a static_assert that the program declares as a function.
		isKeyword = r.bracket.holdsItems() && (r.phase == atStart || r.phase == afterLabel)
	}
	if isKeyword {
		r.Words[r.position] = w
	}
	return r.current()
}

// afterGroup returns the index of the token after the parentheses that open at an index.
func (r *Retagger) afterGroup(index int) int {
	for depth := 0; !r.wordAt(index).EndsPhrase(); {
		depth += r.wordAt(index).Parentheses()
		if index = r.following(index); depth == 0 {
			break
		}
	}
	return index
}

// isTypedefAt reports whether the name at an index is a type. The table of typedef names does not know of
// a variable at file scope that is called bool, so a predeclared name is none where only an operand can stand.
func (r *Retagger) isTypedefAt(index int) bool {
	name := r.Tokens[index].Text
	if !r.scope.isType(name) {
		return false
	}
	next := r.wordAt(r.following(index))
	return !word.IsPredeclaredType(name) || next == word.Star || infixTerminals[next] == 0 && next != word.Step && next != word.Question
}

// underlyingType reads the ": unsigned char" of an enumeration, if that is no width and no part of a _Generic.
func (r *Retagger) underlyingType() {
	if r.current() != word.Colon || r.bracket == inArguments || !r.isTypeAt(r.following(r.position)) {
		return
	}
	r.emit(terminal.EnumColon, inSpecifiers)
	for r.current() == word.BasicType || r.current() == word.Qualifier || r.current() == word.Name && r.follows(terminal.EnumColon) {
		r.emit(terminal.Specifier, inSpecifiers)
	}
	r.insert(terminal.Underlies, inSpecifiers)
}
