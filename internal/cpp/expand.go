package cpp

import (
	"fmt"
	"slices"

	"floyd/internal/diag"
)

// A context is a list of tokens that is read before the file goes on.
type context struct {
	tokens []Token
	// storage is the list that tokens is the rest of, if the context owns it.
	storage []Token
	// macro is the macro whose replacement this is. It is not expanded again meanwhile.
	macro *macro
	// sealed says that nothing beyond these tokens may be read.
	sealed bool
	// spaceAfter is the white space before an empty argument at the end, which "#" can see.
	spaceAfter tokenFlags
}

// nextRaw returns the next token without expanding it.
func (p *preprocessor) nextRaw() Token {
	if p.stopped {
		return Token{}
	}
	if token := p.pushedBack; token.Kind != End {
		p.pushedBack = Token{}
		return token
	}
	for space := tokenFlags(0); len(p.contexts) > 0; {
		top := &p.contexts[len(p.contexts)-1]
		if len(top.tokens) > 0 {
			token := top.tokens[0]
			top.tokens = top.tokens[1:]
			token.flags |= space
			if token.Kind == Identifier && token.flags&painted == 0 && p.isBeingExpanded(p.findMacro(token.Text)) {
				token.flags |= painted
			}
			return token
		}
		if top.sealed {
			return Token{}
		}
		space |= top.spaceAfter
		p.pop()
	}
	var token Token
	for {
		if p.lexer.next(&token); token.Kind != Annotation || p.finishAnnotation(&token) {
			return token
		}
	}
}

func (p *preprocessor) isBeingExpanded(used *macro) bool {
	if used == nil {
		return false
	}
	p.work += len(p.contexts) / comparisonsPerWork
	return slices.ContainsFunc(p.contexts, func(open context) bool { return open.macro == used })
}

// nextExpanded returns the next token that is not the use of a macro.
func (p *preprocessor) nextExpanded() Token {
	var space tokenFlags
	for {
		if p.isIdle() {
			p.startUse()
		}
		token := p.nextRaw()
		token.flags |= space
		if token.Kind != Identifier || token.flags&painted != 0 || !p.expand(token) {
			return token
		}
		space = token.flags & spaceBefore
	}
}

// isIdle reports whether the next token comes straight from the file.
func (p *preprocessor) isIdle() bool {
	for i := len(p.contexts) - 1; i >= 0; i-- {
		if len(p.contexts[i].tokens) > 0 || p.contexts[i].sealed {
			return false
		}
	}
	return p.pushedBack.Kind == End
}

// startUse forgets the last use of a macro. The preprocessor must be idle.
func (p *preprocessor) startUse() {
	for len(p.contexts) > 0 {
		p.pop()
	}
	p.workBeforeUse = p.work
}

// expandAll expands tokens on their own.
func (p *preprocessor) expandAll(tokens []Token) []Token {
	defer p.unseal(p.seal(tokens))
	expanded := p.spare.take()
	for token := p.nextExpanded(); token.Kind != End; token = p.nextExpanded() {
		expanded = append(expanded, token)
	}
	return expanded
}

// seal makes tokens the whole input, until its result is passed to unseal.
func (p *preprocessor) seal(tokens []Token) int {
	p.push(context{tokens: tokens, sealed: true})
	return len(p.contexts) - 1
}

func (p *preprocessor) unseal(depth int) {
	p.contexts, p.pushedBack = p.contexts[:depth], Token{}
}

func (p *preprocessor) push(entered context) {
	p.contexts = append(p.contexts, entered)
	if len(p.contexts) > maxNesting && len(entered.tokens) > 0 {
		p.stop(entered.tokens[0].offset, fmt.Sprintf("macros are nested more than %d deep here", maxNesting))
	}
}

func (p *preprocessor) pop() {
	last := len(p.contexts) - 1
	p.spare.put(p.contexts[last].storage)
	p.contexts = p.contexts[:last]
}

// expand replaces the use of a macro that starts with name, and reports whether there was one.
func (p *preprocessor) expand(name Token) bool {
	used := p.findMacro(name.Text)
	if used == nil || p.inAnnotation && isAnnotationWord(name.Text) {
		return false
	}
	if used.computed {
		return p.expandComputed(name)
	}
	call := use{macro: used, name: name}
	if used.functionLike {
		if !p.takeOpeningParenthesis(name) {
			return false
		}
		if !p.readArguments(&call) {
			return true
		}
	}
	p.charge(name, 1)
	p.push(p.replace(&call))
	p.spare.put(call.storage)
	for _, given := range call.arguments {
		p.spare.put(given.expanded)
	}
	return true
}

func (p *preprocessor) takeOpeningParenthesis(name Token) bool {
	next := p.nextRaw()
	if next.is("(") {
		return true
	}
	// A compiler does not see the annotation, and would expand the macro.
	if next.Kind == Annotation && p.peekPastAnnotations().is("(") {
		p.fail(diag.Syntax, next.offset, fmt.Sprintf("an annotation cannot stand between macro `%s` and its arguments", name.Text))
	}
	p.pushedBack = next
	return false
}

func (p *preprocessor) peekPastAnnotations() Token {
	for _, open := range slices.Backward(p.contexts) {
		if i := slices.IndexFunc(open.tokens, isCode); i >= 0 {
			return open.tokens[i]
		}
	}
	ahead, token := p.lexer, Token{Kind: Annotation}
	for token.Kind == Annotation {
		ahead.next(&token)
	}
	return token
}

func isCode(token Token) bool { return token.Kind != Annotation }

// readArguments reads up to the closing ")", and reports whether the arguments fit the macro.
func (p *preprocessor) readArguments(call *use) bool {
	call.arguments = make([]argument, 0, max(1, call.macro.parameters))
	tokens := p.spare.take()
	for start, depth := 0, 0; ; {
		token := p.nextRaw()
		isLast := call.macro.variadic && len(call.arguments) == call.macro.parameters-1
		switch {
		case token.Kind == End:
			p.failUnclosed(call.name.offset, fmt.Sprintf("the arguments of macro `%s` are never closed by `)`", call.name.Text))
			return false
		case token.Kind == directiveStart:
			p.directiveAmongArguments(token)
		case depth == 0 && (token.is(")") || token.is(",") && !isLast):
			call.arguments = append(call.arguments, argument{raw: tokens[start:]})
			start = len(tokens)
			if token.is(")") {
				call.storage = tokens
				return p.checkArguments(call)
			}
		default:
			depth += nestingChange(token)
			tokens = append(tokens, token)
		}
		p.charge(call.name, 1)
	}
}

func (p *preprocessor) checkArguments(call *use) bool {
	for _, given := range call.arguments {
		if len(given.raw) > 0 && !slices.ContainsFunc(given.raw, isCode) {
			p.fail(diag.Syntax, given.raw[0].offset, "an annotation cannot be a whole argument of a macro")
			return false
		}
	}
	given, wanted := len(call.arguments), call.macro.parameters
	isEmpty := given == 1 && len(call.arguments[0].raw) == 0
	switch {
	case call.macro.variadic && (given == wanted-1 || wanted == 1 && isEmpty):
		call.arguments = append(call.arguments[:wanted-1], argument{omitted: true})
	case given != wanted && (wanted != 0 || !isEmpty):
		p.fail(diag.Syntax, call.name.offset, fmt.Sprintf(
			"macro `%s` is given the wrong number of arguments: it takes %d and gets %d", call.name.Text, wanted, given))
		return false
	}
	return true
}

// charge counts work done for the use of a macro, and stops the unit past the limits.
func (p *preprocessor) charge(name Token, work int) {
	p.chargeUnit(name.offset, work)
	if p.work-p.workBeforeUse > maxWorkPerUse {
		p.stop(name.offset, fmt.Sprintf("expanding this macro takes more than the limit of %d tokens", maxWorkPerUse))
	}
}

// chargeUnit counts work against the limit for the whole unit.
func (p *preprocessor) chargeUnit(offset int32, work int) {
	if p.work += work; p.work > maxWork {
		p.stop(offset, fmt.Sprintf("the macros and annotations of this file come to more than the limit of %d tokens", maxWork))
	}
	p.heedStop(offset)
}

// spareLists keeps lists of tokens that are done with, so that expansion seldom allocates.
type spareLists [][]Token

func (s *spareLists) take() []Token {
	last := len(*s) - 1
	if last < 0 {
		return make([]Token, 0, 16)
	}
	list := (*s)[last]
	*s = (*s)[:last]
	return list
}

func (s *spareLists) put(list []Token) {
	if cap(list) > 0 {
		*s = append(*s, list[:0])
	}
}
