package cpp

import (
	"fmt"
	"slices"
	"strings"

	"floyd/internal/diag"
)

// finishAnnotation turns a raw annotation comment, and the `//@` lines that continue it,
// into one token, which is the End past a limit. It reports false if they hold nothing.
func (p *preprocessor) finishAnnotation(token *Token) bool {
	parts := p.lexComment(p.annotationBuffer[:0], *token)
	if len(parts) > 0 {
		p.refuseTrailing(*token, parts[0].Text)
	}
	for isLineComment(*token) && len(parts) > 0 {
		ahead := p.lexer
		var following Token
		ahead.next(&following)
		if !isLineComment(following) || !continues(parts[0].Text, firstWord(annotationBody(following.Text))) {
			break
		}
		p.lexer = ahead
		parts = p.lexComment(parts, following)
	}
	p.annotationBuffer = parts
	if len(parts) > maxWorkPerUse {
		p.stop(token.offset, fmt.Sprintf("this annotation has more than the limit of %d tokens", maxWorkPerUse))
	}
	if p.chargeUnit(token.offset, len(parts)); p.stopped {
		*token = Token{}
		return true
	}
	if parts = p.expandAnnotation(parts); len(parts) == 0 {
		return false
	}
	for i := range parts {
		parts[i].offset -= token.offset
	}
	token.Text, token.parts = joinTexts(parts), &parts
	return true
}

// refuseTrailing reports a contract or a mark that ends the line of a finished declaration.
// It seems to belong to that one, but would be taken for the next.
func (p *preprocessor) refuseTrailing(comment Token, keyword string) {
	if role := roleOf(keyword); role != ContractRole && role != MarkRole {
		return
	}
	before := strings.TrimRight(p.lexer.text[:comment.offset], " \t")
	after := strings.TrimLeft(p.lexer.text[p.lexer.offset:], " \t\r")
	if (strings.HasSuffix(before, ";") || strings.HasSuffix(before, "}")) && (after == "" || after[0] == '\n') {
		p.fail(diag.Syntax, comment.offset, "after a ';' or a '}', this would belong to the next function; put it above the function that it is for")
	}
}

func isLineComment(token Token) bool { return token.Kind == Annotation && token.Text[1] == '/' }

// continues reports whether a line that starts with word belongs to the annotation before it.
func continues(keyword, word string) bool {
	role := roleOf(word)
	return role == NoRole || role == ContractRole && word != "rule" && roleOf(keyword) == ContractRole
}

// lexComment appends the tokens of one annotation comment.
func (p *preprocessor) lexComment(parts []Token, comment Token) []Token {
	body := annotationBody(comment.Text)
	base := comment.offset + int32(annotationMark)
	if !isLineComment(comment) {
		return lexAnnotation(parts, body, base)
	}
	// To a compiler, the line after a final `/\` is part of the comment. That is harmless
	// only if it looks like a comment anyway.
	for end := lineEnd(body, 0); end < len(body); end = lineEnd(body, end+1) {
		line := strings.TrimSpace(body[end+1 : lineEnd(body, end+1)])
		if line != "" && !strings.HasPrefix(line, "//") {
			p.fail(diag.Syntax, base+int32(end-len(`/\`)),
				`a compiler takes the line after this final /\ as part of the comment; start that line with //@, or move the /\`)
			return lexAnnotation(parts, body[:end], base)
		}
	}
	return lexAnnotation(parts, body, base)
}

// expandAnnotation returns a copy of parts with macros expanded.
func (p *preprocessor) expandAnnotation(parts []Token) []Token {
	if !slices.ContainsFunc(parts, p.mentionsMacro) {
		return slices.Clone(parts)
	}
	prepared := make([]Token, 0, len(parts))
	for i, part := range parts {
		if part.Kind == Fixed && p.mentionsMacro(part) {
			prepared = append(prepared, Token{Kind: Punctuator, Text: "!", offset: part.offset, flags: part.flags})
			part = Token{Kind: Identifier, Text: part.Text[1:], offset: part.offset + 1}
		}
		if i == 0 && roleOf(part.Text) != NoRole {
			part.flags |= painted
		}
		prepared = append(prepared, part)
	}
	p.inAnnotation = true
	expanded := p.expandAll(prepared)
	p.inAnnotation = false
	defer p.spare.put(expanded)
	return slices.Clone(rejoinOperators(expanded))
}

func (p *preprocessor) mentionsMacro(part Token) bool {
	return part.Kind == Identifier && p.findMacro(part.Text) != nil ||
		part.Kind == Fixed && p.findMacro(part.Text[1:]) != nil
}

// isAnnotationWord reports whether a name keeps its meaning in annotations, macro or not.
func isAnnotationWord(name string) bool {
	switch name {
	case "if", "then", "else", "forall", "exists", "match", "with", "return", "true", "false", "NULL":
		return true
	}
	return roleOf(name) == ContractRole
}

// rejoinOperators mends the operators, such as `/\`, that were lexed as C in a macro's body.
func rejoinOperators(parts []Token) []Token {
	joined := parts[:0]
	for i := 0; i < len(parts); i++ {
		part, text := parts[i], parts[i].Text
		for j, last := i+1, i+2; j <= last && j < len(parts) && parts[j].flags&(fromMacro|spaceBefore) == fromMacro; j++ {
			text += parts[j].Text
			if parts[j].offset == part.offset && slices.Contains(annotationOperators[:], text) {
				part.Kind, part.Text, i = Punctuator, text, j
			}
		}
		joined = append(joined, part)
	}
	return joined
}

// joinTexts joins tokens with single spaces.
func joinTexts(tokens []Token) string {
	size := len(tokens)
	for i := range tokens {
		size += len(tokens[i].Text)
	}
	var text strings.Builder
	text.Grow(size)
	for i := range tokens {
		if i > 0 {
			text.WriteByte(' ')
		}
		text.WriteString(tokens[i].Text)
	}
	return text.String()
}
