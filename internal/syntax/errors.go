package syntax

import (
	"fmt"
	"strings"
	"unicode/utf8"

	"floyd/internal/cpp"
	"floyd/internal/diag"
	"floyd/internal/syntax/word"
	"floyd/opg"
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

// mergeErrors keeps the error that comes first in the text. Either may be nil.
func mergeErrors(earlier, later *Error) *Error {
	if earlier == nil || later != nil && later.Token < earlier.Token {
		return later
	}
	return earlier
}

const misplacedContract = "a contract belongs above a function, before its body, before a prototype's ';', or after the declarator of a function pointer"

// quote names a token in a message.
func quote(token cpp.Token) string {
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

// expectedBefore says that something should stand at an index, which may be the end.
func expectedBefore(what string, tokens []cpp.Token, index int) *Error {
	if index >= len(tokens) {
		return expectedAfter(what, tokens, len(tokens)-1)
	}
	return &Error{Code: diag.Syntax, Message: "expected " + what + " before " + quote(tokens[index]), Token: int32(index)}
}

// expectedAfter points at the token before a gap, since the next one may be lines away.
func expectedAfter(what string, tokens []cpp.Token, index int) *Error {
	return &Error{Code: diag.Syntax, Message: "expected " + what + " after " + quote(tokens[index]), Token: int32(index)}
}

func (r *retagger) fail(message string) {
	r.err = &Error{Code: diag.Syntax, Message: message, Token: int32(min(r.position, len(r.tokens)-1))}
}

// expectAfter says that something should stand in place of the current token.
func (r *retagger) expectAfter(what string) {
	r.err = expectedAfter(what, r.tokens, max(0, min(r.position, len(r.tokens))-1))
}

func (r *retagger) expectBefore(what string) { r.err = expectedBefore(what, r.tokens, r.position) }

// reject explains why the current token, or the end, has no reading where it stands.
func (r *retagger) reject() {
	switch w := r.current(); {
	case w == word.Stray:
		r.fail(describeStray(r.text()))
	case w == word.End && r.follows(tContractAbove):
		r.fail(misplacedContract)
	case w.IsAnnotation() && r.phase == afterItem:
		r.fail("this annotation stands in the middle of a statement; move it into braces")
	case w == word.Contract && r.phase == afterName:
		r.fail(misplacedContract)
	case w.IsAnnotation() && r.phase == afterName && r.bracket == inFile && r.Defines:
		r.fail("only a contract may stand before a function's body")
	case w == word.Else && r.phase <= afterLabel && r.phase != atBody:
		r.fail(danglingElse)
	case r.bracket == inFile && r.phase == atStart && (w == word.RightBrace || w.IsStatementKeyword()):
		r.fail(quote(r.tokens[r.position]) + " stands outside any function; check the braces above it")
	default:
		r.rejectByPhase()
	}
}

const danglingElse = "'else' has no 'if' to belong to"

func describeStray(text string) string {
	switch literal := strings.TrimLeft(text, "LuU8"); {
	case strings.HasPrefix(literal, `"`):
		return "this string is never closed"
	case strings.HasPrefix(literal, "'"):
		return "this character constant is never closed"
	case word.OfIdentifier(text) == word.Attribute:
		return "expected balanced parentheses after '" + text + "'"
	case text == "[":
		return "expected ']]' after this attribute"
	}
	return fmt.Sprintf("stray %+q in the program", text)
}

func (r *retagger) rejectByPhase() {
	betweenItems := r.phase == atStart || r.phase == afterItem
	switch {
	case r.phase == afterItem && r.dos > 0:
		r.expectBefore("the 'while' of a 'do'")
	case betweenItems && r.current() == word.End && r.bracket.closer() == word.RightBrace:
		r.expectAfter("'}'")
	case r.phase == atStart && r.bracket == inParameters:
		r.expectBefore("a parameter")
	case betweenItems && r.bracket.holdsItems() && r.bracket != inBlock:
		r.expectBefore("a declaration")
	case r.phase == atBody, r.phase == afterLabel, betweenItems && r.bracket == inBlock:
		r.expectBefore("a statement")
	case r.phase == beforeOperand, r.phase == atStart:
		r.expectBefore("an expression")
	case r.phase == beforeName && !r.abstract && !r.endsDefinitionOfType():
		r.expectBefore("a name")
	default:
		r.expectAfter(r.awaited())
	}
}

// endsDefinitionOfType reports whether "struct s {...}" came last, which needs no declarator.
func (r *retagger) endsDefinitionOfType() bool {
	return r.follows(tDeclares) && len(r.terminals) > 1 && r.terminals[len(r.terminals)-2] == tCloseBrace
}

// awaited names the token that would end the current expression or declarator.
func (r *retagger) awaited() string {
	switch {
	case r.questions > 0, r.inCase:
		return "':'"
	case r.bracket == inFile && r.phase == afterName && r.follows(tCloseParen):
		return "';' or '{'"
	case r.bracket.holdsItems(), r.bracket == inForHeader && r.headerSemicolons() < 2:
		return "';'"
	case r.bracket == inArguments, r.bracket == inParameters:
		return "',' or ')'"
	case r.bracket.closer() == word.RightBrace:
		return "',' or '}'"
	case r.bracket.closer() == word.RightBracket:
		return "']'"
	}
	return "')'"
}

// headerSemicolons counts the semicolons since the last "for".
func (t tagging) headerSemicolons() int {
	count := 0
	for i := len(t.terminals) - 1; i >= 0 && t.terminals[i] != tFor; i-- {
		if t.terminals[i] == tForSemicolon {
			count++
		}
	}
	return count
}

// explain puts an error of the grammar in terms of C.
func (t tagging) explain(failure *opg.SyntaxError, tokens []cpp.Token) *Error {
	if failure.Index == len(t.terminals) {
		return expectedAfter("the rest of the declaration", tokens, len(tokens)-1)
	}
	at, terminal := t.origins[failure.Index], t.terminals[failure.Index]
	read := tagging{terminals: t.terminals[:failure.Index]}
	switch {
	case failure.Expected != "":
		return expectedBefore(describeNonterminal(failure.Expected), tokens, int(at))
	case terminal == tElse:
		return &Error{Code: diag.Syntax, Message: danglingElse, Token: at}
	case terminal == tLoopClose && read.headerSemicolons() < 2:
		return expectedBefore("';'", tokens, int(at))
	case terminal == tForSemicolon:
		return expectedBefore("')'", tokens, int(at))
	}
	return &Error{Code: diag.Syntax, Message: "unexpected " + strings.TrimPrefix(quote(tokens[at]), "the "), Token: at}
}

func describeNonterminal(name string) string {
	switch name {
	case "TopLevel", "Declared":
		return "a declaration"
	case "Items", "Run", "Statement", "Closed", "Open":
		return "a statement"
	case "Declarators", "Declarator", "InitDeclarator":
		return "a name"
	}
	return "an expression"
}
