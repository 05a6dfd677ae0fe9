package cpp

import (
	"fmt"
	"slices"
	"strings"

	"floyd/internal/diag"
)

// A use is one use of a macro.
type use struct {
	macro     *macro
	name      Token
	arguments []argument
	// storage holds the tokens of the raw arguments.
	storage []Token
}

type argument struct {
	raw []Token
	// expanded is nil until it is needed.
	expanded []Token
	// omitted says that nothing at all was written for "...".
	omitted bool
}

// made places a token that the macro supplies at the use of the macro.
func (u *use) made(token Token) Token {
	token.offset, token.parameter = u.name.offset, 0
	token.flags |= fromMacro
	return token
}

// replace returns the macro's body with the arguments put in, and "#" and "##" applied.
func (p *preprocessor) replace(call *use) context {
	replacement := p.substitute(p.spare.take(), call, call.macro.tokens())
	result := context{tokens: replacement[:0], storage: replacement, macro: call.macro}
	for i, token := range replacement {
		if i == 0 {
			token.flags &^= spaceBefore // The macro's name decides.
		}
		if token.Kind == placemarker {
			result.spaceAfter |= token.flags & spaceBefore
			continue
		}
		token.flags |= result.spaceAfter
		result.tokens, result.spaceAfter = append(result.tokens, token), 0
	}
	return result
}

// substitute appends the replacement of a body, or of the part of one inside __VA_OPT__.
func (p *preprocessor) substitute(result []Token, call *use, body []Token) []Token {
	for i, pasting := 0, false; i < len(body) && !p.stopped; {
		if body[i].is("##") {
			i, pasting = i+1, true
			continue
		}
		if pasting && call.macro.variadic && body[i-2].is(",") && int(body[i].parameter) == call.macro.parameters {
			result = p.commaBeforeRest(result, call)
			i, pasting = i+1, false
			continue
		}
		start, first := len(result), body[i]
		result, i = p.operand(result, call, body, i, pasting)
		if len(result) == start {
			result = append(result, Token{Kind: placemarker})
		}
		result[start] = result[start].withSpaceOf(first)
		p.chargeTokens(call, result[start:])
		if pasting && start > 0 {
			result[start-1] = p.paste(call, result[start-1], result[start])
			result = slices.Delete(result, start, start+1)
		}
		pasting = false
	}
	return result
}

// operand appends the replacement of the element of body at i, and returns the index after it.
func (p *preprocessor) operand(result []Token, call *use, body []Token, i int, pasting bool) ([]Token, int) {
	switch token := body[i]; {
	case token.is("#") && call.macro.functionLike:
		tokens, next := p.operand(nil, call, body, i+1, true)
		return append(result, call.made(Token{Kind: String, Text: stringify(tokens)})), next
	case call.macro.isOption(token):
		end := optionEnd(body, i)
		if len(p.expandedArgument(call, call.macro.parameters-1)) > 0 {
			result = p.substitute(result, call, body[i+2:end-1])
		}
		return result, end
	case token.parameter == 0:
		return append(result, call.made(token)), i + 1
	case pasting || tokenAt(body, i+1).is("##"):
		return append(result, call.arguments[token.parameter-1].raw...), i + 1
	default:
		return append(result, p.expandedArgument(call, int(token.parameter-1))...), i + 1
	}
}

// commaBeforeRest is gcc's `, ## __VA_ARGS__`: the comma goes if the arguments were left out.
func (p *preprocessor) commaBeforeRest(result []Token, call *use) []Token {
	rest := call.arguments[call.macro.parameters-1]
	if rest.omitted {
		result[len(result)-1] = Token{Kind: placemarker}
	}
	p.chargeTokens(call, rest.raw)
	return append(result, rest.raw...)
}

func (p *preprocessor) chargeTokens(call *use, tokens []Token) {
	work := len(tokens)
	for i := range tokens {
		work += len(tokens[i].Text) / bytesPerWork
	}
	p.charge(call.name, work)
}

func (p *preprocessor) expandedArgument(call *use, index int) []Token {
	given := &call.arguments[index]
	if given.expanded == nil {
		if slices.ContainsFunc(given.raw, p.mentionsMacro) {
			given.expanded = p.expandAll(given.raw)
		} else {
			given.expanded = append(p.spare.take(), given.raw...)
		}
	}
	return given.expanded
}

// paste is the operator "##".
func (p *preprocessor) paste(call *use, left, right Token) Token {
	switch {
	case left.Kind == placemarker:
		return right.withSpaceOf(left)
	case right.Kind == placemarker:
		return left
	}
	var pasted Token
	joined := lexer{text: left.Text + right.Text}
	joined.next(&pasted)
	p.charge(call.name, len(joined.text)/bytesPerWork)
	isOneToken := pasted.offset == 0 && joined.offset == len(joined.text) && pasted.Kind != Other
	if !isOneToken || !isCode(left) || !isCode(right) || !isCode(pasted) {
		p.fail(diag.Syntax, call.name.offset, fmt.Sprintf(
			"in macro `%s`, joining `%.40s` and `%.40s` with `##` does not give one token", call.name.Text, left.Text, right.Text))
		return left
	}
	return call.made(pasted).withSpaceOf(left)
}

// stringify is the operator "#".
func stringify(tokens []Token) string {
	var text strings.Builder
	text.WriteByte('"')
	spaced := false
	for _, token := range tokens {
		spaced = spaced || token.SpaceBefore()
		if token.Kind == placemarker || token.Kind == Annotation {
			continue
		}
		if spaced && text.Len() > 1 {
			text.WriteByte(' ')
		}
		spaced = false
		if token.Kind == String || token.Kind == Character {
			text.WriteString(escape(token.Text))
		} else {
			text.WriteString(token.Text)
		}
	}
	text.WriteByte('"')
	return text.String()
}

func escape(text string) string {
	return strings.ReplaceAll(strings.ReplaceAll(text, `\`, `\\`), `"`, `\"`)
}
