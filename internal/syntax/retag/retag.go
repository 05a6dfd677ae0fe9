// Package retag picks a terminal for each token of C from its near context, since C as written has no operator precedence grammar.
package retag

import (
	"slices"

	"floyd/internal/cpp"
	"floyd/internal/syntax/fault"
	"floyd/internal/syntax/split"
	"floyd/internal/syntax/terminal"
	"floyd/internal/syntax/word"
	"floyd/opg"
)

// A Text is a top-level declaration, in which a word.Hole may stand for some items of a block.
type Text struct {
	split.Extent
	Tokens []cpp.Token
	// EndsInLabel says of each hole whether its last statement is a label that stands alone.
	EndsInLabel []bool
}

// A Tagging is a top-level declaration as the grammar sees it.
type Tagging struct {
	Terminals []opg.Terminal
	// Origins has the index of each terminal's token. A virtual one has that of the next token.
	Origins []int32
	// Names lists what is declared at file scope, and TypeNames the typedef names among that.
	Names, TypeNames []string
	HoleContexts     []HoleContext
	// Err is set if the rest goes only as far as an error.
	Err *fault.Error
}

// A Retagger turns the tokens of one top-level declaration into terminals. It chooses by
// the innermost open bracket and by what came last in it, and leaves all structure to the grammar.
type Retagger struct {
	Text
	Tagging
	scope scope
	// position is the index of the current token, which is never a skipped one.
	position int
	// frame is the innermost open bracket, and outer holds the others.
	frame
	outer []frame
	// keptParameters says that those of the function being defined are in scope, for its body.
	keptParameters bool
}

// A bracket is a kind of bracketed context.
type bracket uint8

const (
	inFile bracket = iota
	// inOldStyle is between an old-style function's parameter names and its body.
	inOldStyle
	inBlock
	inFields
	inEnum
	inInitializer
	inGroup
	inIfHeader
	inLoopHeader
	inForHeader
	inArguments
	inAssembly
	inParameters
	inCast
	inSizeof
	inDeclarator
	inSubscript
	inDesignator
)

func (b bracket) closer() word.Word {
	switch {
	case b <= inOldStyle:
		return word.End
	case b <= inInitializer:
		return word.RightBrace
	case b <= inDeclarator:
		return word.RightParen
	}
	return word.RightBracket
}

// holdsItems reports whether the context is a list of statements or declarations.
func (b bracket) holdsItems() bool { return b <= inFields }

// A phase says what came last in a bracket.
type phase uint8

const (
	// atStart is before a statement, a declaration, an argument or an item of an initialiser.
	atStart phase = iota
	// atBody is before the statement that an if, an else or a loop governs.
	atBody
	afterLabel
	afterItem
	inSpecifiers
	beforeName
	afterName
	afterDesignator
	beforeOperand
	afterOperand
)

// A frame is the state of one open bracket.
type frame struct {
	bracket bracket
	phase   phase
	// declaring says that a declaration is under way; typed, that its specifiers have
	// given a type; and typedef, that they include "typedef".
	declaring, typed, typedef bool
	// local says that what is declared here is not at file scope; member, that it is a field.
	local, member bool
	// abstract says that a declarator here needs no name.
	abstract bool
	// offsetof says that the second argument is a field, even if a typedef has its name.
	offsetof bool
	// inCase says that a "case" waits for its colon, and governed that it stands in a body.
	inCase, governed bool
	// awaitsLoop says that only annotations have come since an invariant.
	awaitsLoop bool
	// item is the index of the terminal that opened the current item of a block.
	item int32
	// questions counts the "?" that wait for a colon, and dos the "do" that wait for a "while".
	questions, dos int32
	// scopeMark is the scope outside the bracket, and itemMark that outside the current statement.
	scopeMark, itemMark int
}

// Retag reads a text to which so many typedef names are visible. It overwrites the terminals of the previous one.
func (r *Retagger) Retag(text Text, typedefs *Typedefs, visible int) Tagging {
	room := len(text.Tokens) + len(text.Tokens)/2 // Virtual terminals seldom need more.
	buffers := Tagging{Terminals: slices.Grow(r.Terminals[:0], room), Origins: slices.Grow(r.Origins[:0], room)}
	*r = Retagger{Text: text, Tagging: buffers, outer: r.outer[:0], scope: scope{table: typedefs, visible: visible}}
	r.position = r.following(-1)
	for r.position < len(r.Words) && r.Err == nil {
		r.step(r.Words[r.position])
	}
	if r.Err == nil && (r.phase != afterItem || r.bracket != inFile) {
		r.reject()
	}
	return r.Tagging
}

// step reads the current token, or moves to the phase that does.
func (r *Retagger) step(w word.Word) {
	if w == word.Sorts && !r.admitsSorts() {
		for r.current() == word.Sorts {
			r.skip()
		}
		return
	}
	if w == word.Name && r.phase != afterOperand {
		w = r.newKeyword()
	}
	switch r.phase {
	case atStart:
		r.start(w)
	case atBody, afterLabel:
		r.body(w)
	case afterItem:
		r.nextItem(w)
	case inSpecifiers:
		r.specifier(w)
	case beforeName:
		r.declaratorPrefix(w)
	case afterName:
		r.declaratorSuffix(w)
	case afterDesignator:
		r.designator(w)
	case beforeOperand:
		r.operand(w)
	case afterOperand:
		r.operator(w)
	}
}

// admitsSorts reports whether a "var" annotation is an item here. Elsewhere it is skipped.
func (r *Retagger) admitsSorts() bool {
	if r.bracket == inFile {
		return len(r.Words) == 1
	}
	return r.bracket == inBlock && (r.phase == atStart || r.phase == afterItem && !r.continuesStatement())
}

// following returns the index of the first token after an index that is not skipped.
func (r *Retagger) following(index int) int {
	for index++; index < len(r.Words) && r.Words[index] == word.Skipped; {
		index++
	}
	return index
}

func (r *Retagger) wordAt(index int) word.Word {
	if index >= len(r.Words) {
		return word.End
	}
	return r.Words[index]
}

func (r *Retagger) current() word.Word { return r.wordAt(r.position) }
func (r *Retagger) peek() word.Word    { return r.wordAt(r.following(r.position)) }
func (r *Retagger) text() string       { return r.Tokens[r.position].Text }
func (r *Retagger) skip()              { r.position = r.following(r.position) }

// follows reports whether the last terminal is the given one.
func (r *Retagger) follows(tag opg.Terminal) bool {
	return len(r.Terminals) > 0 && r.Terminals[len(r.Terminals)-1] == tag
}

// insert adds a terminal and keeps the current token.
func (r *Retagger) insert(tag opg.Terminal, next phase) {
	r.Terminals = append(r.Terminals, tag)
	r.Origins = append(r.Origins, int32(r.position))
	r.phase = next
}

// emit makes a terminal of the current token.
func (r *Retagger) emit(tag opg.Terminal, next phase) {
	r.insert(tag, next)
	r.skip()
}

// open emits an opening bracket. The phases are the first inside it and the first after it.
func (r *Retagger) open(tag opg.Terminal, kind bracket, inside, after phase) {
	if len(r.outer) == MaxBrackets {
		r.Err = nestingError(int32(r.position))
		return
	}
	r.emit(tag, after)
	r.outer = append(r.outer, r.frame)
	mark := r.scope.mark()
	r.frame = frame{
		bracket: kind, phase: inside, scopeMark: mark, itemMark: mark,
		local:    r.local || kind == inBlock || kind == inParameters,
		member:   kind == inFields,
		abstract: kind == inParameters || kind == inArguments || kind == inCast || kind == inSizeof,
	}
}

// close emits a closing bracket.
func (r *Retagger) close(w word.Word) {
	if w != r.bracket.closer() || r.questions > 0 || r.dos > 0 || r.bracket.holdsItems() && r.phase > afterItem {
		r.reject()
		return
	}
	inner := r.frame
	r.frame, r.outer = r.outer[len(r.outer)-1], r.outer[:len(r.outer)-1]
	r.leaveScope(inner)
	switch {
	case w == word.RightBrace:
		r.emit(terminal.CloseBrace, r.phase)
	case w == word.RightBracket:
		r.emit(terminal.CloseBracket, r.phase)
	case inner.bracket == inIfHeader:
		r.emit(terminal.IfClose, atBody)
	case inner.bracket == inLoopHeader, inner.bracket == inForHeader:
		r.emit(terminal.LoopClose, atBody)
	case (inner.bracket == inCast || inner.bracket == inSizeof) && r.peek() == word.LeftBrace:
		r.emit(terminal.LiteralClose, beforeOperand)
	case inner.bracket == inCast:
		r.emit(terminal.CastClose, beforeOperand)
	default:
		r.emit(terminal.CloseParen, r.phase)
	}
}

// leaveScope forgets what was declared in a bracket that has just been closed.
func (r *Retagger) leaveScope(inner frame) {
	switch {
	case inner.bracket == inParameters && r.Defines && !r.local && !r.member && !r.keptParameters:
		r.keptParameters = true
	case inner.bracket == inParameters, inner.bracket == inBlock:
		r.scope.restore(inner.scopeMark)
	}
}

// punctuate reads a token that ends an expression or a declarator.
func (r *Retagger) punctuate(w word.Word) {
	switch w {
	case word.RightParen, word.RightBracket, word.RightBrace:
		r.close(w)
	case word.Comma:
		r.comma()
	case word.Semicolon:
		r.semicolon()
	case word.Colon:
		r.colon()
	default:
		r.reject()
	}
}

func (r *Retagger) comma() {
	switch {
	case r.questions > 0:
		r.emit(terminal.Comma, beforeOperand)
	case r.bracket == inArguments, r.bracket == inParameters, r.bracket == inAssembly:
		r.emit(terminal.ArgumentComma, atStart)
	case r.bracket == inInitializer, r.bracket == inEnum:
		r.listComma()
	case r.abstract, r.bracket == inDeclarator:
		r.reject()
	case r.declaring:
		r.emit(terminal.DeclaratorComma, beforeName)
	default:
		r.emit(terminal.Comma, beforeOperand)
	}
}

// listComma reads a comma in braces, where one may follow the last item.
func (r *Retagger) listComma() {
	switch {
	case r.peek() == word.RightBrace && (r.phase == afterOperand || r.phase == afterName):
		r.skip()
	case r.bracket == inEnum:
		r.emit(terminal.DeclaratorComma, beforeName)
	default:
		r.emit(terminal.ItemComma, atStart)
	}
}

func (r *Retagger) semicolon() {
	switch {
	case r.questions > 0 || r.inCase:
		r.reject()
	case r.bracket == inForHeader:
		r.declaring = false
		r.emit(terminal.ForSemicolon, beforeOperand)
	case r.bracket.holdsItems():
		if r.declaring && r.itemMark != r.scope.mark() {
			if r.itemMark = r.scope.mark(); r.bracket == inBlock {
				r.Terminals[r.item] = terminal.ScopeItem
			}
		}
		r.declaring = false
		r.emit(terminal.Semicolon, afterItem)
	default:
		r.reject()
	}
}

func (r *Retagger) colon() {
	switch {
	case r.questions > 0:
		r.questions--
		r.emit(terminal.ChoiceColon, beforeOperand)
	case r.inCase:
		r.inCase = false
		r.emit(terminal.CaseColon, r.afterLabel())
	case r.bracket == inAssembly:
		r.nextAsmSection()
	case r.bracket == inFields:
		r.emit(terminal.BitsColon, beforeOperand)
	case r.bracket == inArguments && r.declaring:
		r.emit(terminal.GenericColon, beforeOperand)
	default:
		r.reject()
	}
}
