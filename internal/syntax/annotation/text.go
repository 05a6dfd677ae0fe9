package annotation

import (
	"strings"

	"floyd/internal/cpp"
)

// Text returns the expression as it was written, with macros expanded.
// The spacing is our own, so that reformatting a comment changes no message.
func (e *Expr) Text() string {
	var text strings.Builder
	glued := true
	for i, token := range e.tokens {
		afterOperand := i > 0 && endsOperand(e.tokens[i-1])
		if !glued && (!afterOperand || !attachesLeft(token)) && !isCloser(token.Text) {
			text.WriteByte(' ')
		}
		text.WriteString(token.Text)
		glued = attachesRight(e.tokens[:i+1], afterOperand)
	}
	return text.String()
}

func endsOperand(token cpp.Token) bool {
	if token.Kind == cpp.Punctuator {
		return isCloser(token.Text) && token.Text != ","
	}
	return !isReserved(token.Text) && token.Text != "U"
}

func isCloser(text string) bool {
	return text == ")" || text == "]" || text == "}" || text == ","
}

func attachesLeft(token cpp.Token) bool {
	switch token.Text {
	case "(", "[", ".", "->", "..":
		return true
	}
	return false
}

// attachesRight reports whether no space follows the last of the tokens.
func attachesRight(tokens []cpp.Token, afterOperand bool) bool {
	switch tokens[len(tokens)-1].Text {
	case "(", "[", "{", "->", "..", "~", "!":
		return true
	case "-", "+", "*", "&":
		return !afterOperand
	case ".":
		return afterOperand && !endsBinders(tokens[:len(tokens)-1])
	}
	return false
}

// endsBinders reports whether the tokens end with a quantifier and its variables.
func endsBinders(tokens []cpp.Token) bool {
	for i := len(tokens) - 1; i >= 0; i-- {
		switch text := tokens[i].Text; {
		case text == "forall" || text == "exists":
			return true
		case tokens[i].Kind != cpp.Identifier && text != "," && text != ":":
			return false
		}
	}
	return false
}
