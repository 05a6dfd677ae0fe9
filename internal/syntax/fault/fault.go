// Package fault holds the errors of parsing, and words the common ones.
package fault

import (
	"fmt"
	"unicode/utf8"

	"floyd/internal/cpp"
	"floyd/internal/diag"
)

// An Error is a syntax error, a limit that was passed, or an attribute that is not modelled.
type Error struct {
	Code    diag.Code
	Message string
	// Token counts from the first token of the top-level declaration.
	Token int32
	// IsGlobal is set if what is refused acts although nothing reaches the declaration.
	IsGlobal bool
	// Labels are the names that asm labels and aliases give to what it declares.
	Labels []string
}

// Merge keeps the error that comes first in the text. Either may be nil.
func Merge(earlier, later *Error) *Error {
	if earlier == nil || later != nil && later.Token < earlier.Token {
		return later
	}
	return earlier
}

// MisplacedContract is the message for one that stands anywhere else.
const MisplacedContract = "a contract belongs above a function, before its body, before a prototype's ';', or after the declarator of a function pointer"

// Quote names a token in a message.
func Quote(token cpp.Token) string {
	switch {
	case token.Kind == cpp.Annotation:
		return "the annotation"
	case token.Kind == cpp.String:
		return "the string"
	case token.Kind == cpp.Character && len(token.Text) <= maxQuoted:
		return token.Text
	case utf8.RuneCountInString(token.Text) > maxQuoted:
		return fmt.Sprintf("'%.*s...'", maxQuoted, token.Text)
	}
	return "'" + token.Text + "'"
}

// ExpectedBefore says that something should stand at an index, which may be the end.
func ExpectedBefore(what string, tokens []cpp.Token, index int) *Error {
	if index >= len(tokens) {
		return ExpectedAfter(what, tokens, len(tokens)-1)
	}
	return &Error{Code: diag.Syntax, Message: "expected " + what + " before " + Quote(tokens[index]), Token: int32(index)}
}

// ExpectedAfter points at the token before a gap, since the next one may be lines away.
func ExpectedAfter(what string, tokens []cpp.Token, index int) *Error {
	return &Error{Code: diag.Syntax, Message: "expected " + what + " after " + Quote(tokens[index]), Token: int32(index)}
}
