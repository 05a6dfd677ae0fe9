package retag

import (
	"fmt"
	"strings"

	"floyd/internal/cpp"
	"floyd/internal/diag"
	"floyd/internal/syntax/fault"
	"floyd/internal/syntax/terminal"
	"floyd/internal/syntax/word"
	"floyd/opg"
)

func (r *Retagger) fail(message string) {
	r.Err = &fault.Error{Code: diag.Syntax, Message: message, Token: int32(min(r.position, len(r.Tokens)-1))}
}

// expectAfter says that something should stand in place of the current token.
func (r *Retagger) expectAfter(what string) {
	r.Err = fault.ExpectedAfter(what, r.Tokens, max(0, min(r.position, len(r.Tokens))-1))
}

func (r *Retagger) expectBefore(what string) {
	r.Err = fault.ExpectedBefore(what, r.Tokens, r.position)
}

// reject explains why the current token, or the end, has no reading where it stands.
func (r *Retagger) reject() {
	switch w := r.current(); {
	case w == word.Stray:
		r.fail(describeStray(r.text()))
	case w == word.End && r.follows(terminal.ContractAbove):
		r.fail(fault.MisplacedContract)
	case w.IsAnnotation() && r.phase == afterItem:
		r.fail("this annotation stands in the middle of a statement; move it into braces")
	case w == word.Contract && r.phase == afterName:
		r.fail(fault.MisplacedContract)
	case w.IsAnnotation() && r.phase == afterName && r.bracket == inFile && r.Defines:
		r.fail("only a contract may stand before a function's body")
	case w == word.Else && r.phase <= afterLabel && r.phase != atBody:
		r.fail(danglingElse)
	case r.bracket == inFile && r.phase == atStart && (w == word.RightBrace || w.IsStatementKeyword()):
		r.fail(fault.Quote(r.Tokens[r.position]) + " stands outside any function; check the braces above it")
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

func (r *Retagger) rejectByPhase() {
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
func (r *Retagger) endsDefinitionOfType() bool {
	return r.follows(terminal.Declares) && len(r.Terminals) > 1 && r.Terminals[len(r.Terminals)-2] == terminal.CloseBrace
}

// awaited names the token that would end the current expression or declarator.
func (r *Retagger) awaited() string {
	switch {
	case r.questions > 0, r.inCase:
		return "':'"
	case r.bracket == inFile && r.phase == afterName && r.follows(terminal.CloseParen):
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
func (t Tagging) headerSemicolons() int {
	count := 0
	for i := len(t.Terminals) - 1; i >= 0 && t.Terminals[i] != terminal.For; i-- {
		if t.Terminals[i] == terminal.ForSemicolon {
			count++
		}
	}
	return count
}

// Explain puts an error of the grammar in terms of C.
func (t Tagging) Explain(failure *opg.SyntaxError, tokens []cpp.Token) *fault.Error {
	if failure.Index == len(t.Terminals) {
		return fault.ExpectedAfter("the rest of the declaration", tokens, len(tokens)-1)
	}
	at, tag := t.Origins[failure.Index], t.Terminals[failure.Index]
	read := Tagging{Terminals: t.Terminals[:failure.Index]}
	switch {
	case failure.Expected != "":
		return fault.ExpectedBefore(describeNonterminal(failure.Expected), tokens, int(at))
	case tag == terminal.Else:
		return &fault.Error{Code: diag.Syntax, Message: danglingElse, Token: at}
	case tag == terminal.LoopClose && read.headerSemicolons() < 2:
		return fault.ExpectedBefore("';'", tokens, int(at))
	case tag == terminal.ForSemicolon:
		return fault.ExpectedBefore("')'", tokens, int(at))
	}
	return &fault.Error{Code: diag.Syntax, Message: "unexpected " + strings.TrimPrefix(fault.Quote(tokens[at]), "the "), Token: at}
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

func nestingError(token int32) *fault.Error {
	return &fault.Error{Code: diag.Limit, Message: fmt.Sprintf("brackets are nested more than %d deep", MaxBrackets), Token: token}
}
