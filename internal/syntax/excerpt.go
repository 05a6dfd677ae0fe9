package syntax

import (
	"slices"
	"sort"

	"floyd/internal/cpp"
	"floyd/internal/syntax/retag"
	"floyd/internal/syntax/split"
	"floyd/internal/syntax/terminal"
	"floyd/internal/syntax/word"
)

// An excerpt is the text of one top-level declaration, as far as it is read. After an edit, a hole
// stands for each subtree of Items that the edit leaves alone: one token, and then one terminal.
// What is left is a short declaration, which is split and retagged as any other.
type excerpt struct {
	retag.Text
	retag.Tagging
	omitted                   []omission
	tokenHoles, terminalHoles holes
}

// retag gives the excerpt its terminals, or sets the error. They last until the retagger is used again.
func (e *excerpt) retag(with *retag.Retagger, typedefs *retag.Typedefs, visible int) {
	e.Tagging = with.Retag(e.Text, typedefs, visible)
	for i := 0; len(e.terminalHoles) < len(e.HoleContexts); i++ {
		if e.Terminals[i] == terminal.Hole {
			e.terminalHoles = e.terminalHoles.with(i, int(e.omitted[len(e.terminalHoles)].items.terminals))
		}
	}
}

// firstToken returns where the tokens of a terminal start. They go up to those of the next.
func (e *excerpt) firstToken(index int) int {
	switch index {
	case 0:
		return 0
	case len(e.Origins):
		return len(e.Tokens)
	}
	return int(e.Origins[index])
}

// width counts the tokens of the declaration.
func (e *excerpt) width() int { return e.tokenHoles.expand(len(e.Tokens)) }

// A hole has one index in an excerpt, and stands for width of them from start on in the declaration.
type hole struct{ index, start, width int }

// holes are in order. They translate the indexes of either tokens or terminals.
type holes []hole

// with adds a hole after the others.
func (h holes) with(index, width int) holes { return append(h, hole{index, h.expand(index), width}) }

// expand turns an index of the excerpt into one of the declaration.
func (h holes) expand(index int) int {
	if len(h) == 0 {
		return index
	}
	return h.searchExpanded(index)
}

func (h holes) searchExpanded(index int) int {
	before := sort.Search(len(h), func(i int) bool { return h[i].index >= index })
	if before == 0 {
		return index
	}
	last := h[before-1]
	return last.start + last.width + index - last.index - 1
}

// contract is the inverse of expand. All that a hole stands for has its index.
func (h holes) contract(index int) int {
	if len(h) == 0 {
		return index
	}
	return h.searchContracted(index)
}

func (h holes) searchContracted(index int) int {
	before := sort.Search(len(h), func(i int) bool { return h[i].start > index })
	if before == 0 {
		return index
	}
	last := h[before-1]
	return last.index + max(0, index-last.start-last.width+1)
}

// gather returns some tokens of a unit, and copies them to a buffer only if they span chunks.
func gather(buffer *[]cpp.Token, unit *cpp.Unit, offset, count int) []cpp.Token {
	*buffer = (*buffer)[:0]
	for tokens := range unit.Chunks(offset, offset+count) {
		if len(tokens) == count {
			return tokens
		}
		*buffer = append(slices.Grow(*buffer, count-len(*buffer)), tokens...)
	}
	return *buffer
}

// cut makes the excerpt of some tokens of a unit, still without terminals. It reports whether
// the splitter would take just these for a declaration, whatever comes after them and is in the holes.
func (e *excerpt) cut(unit *cpp.Unit, offset, width int, omitted []omission) (isDeclaration bool) {
	count := width
	for _, each := range omitted {
		count -= int(each.items.Width) - 1
	}
	tokens, words := make([]cpp.Token, 0, count), make([]word.Word, 0, count)
	add := func(from, to int) {
		for chunk := range unit.Chunks(offset+from, offset+to) {
			tokens, words = append(tokens, chunk...), word.Append(words, chunk)
		}
	}
	from := 0
	e.omitted, e.tokenHoles, e.terminalHoles = omitted, slices.Grow(holes(nil), len(omitted)), slices.Grow(holes(nil), len(omitted))
	e.EndsInLabel = make([]bool, len(omitted))
	for i, each := range omitted {
		add(from, each.start)
		e.EndsInLabel[i] = each.items.endsInLabel
		e.tokenHoles = append(e.tokenHoles, hole{len(tokens), each.start, int(each.items.Width)})
		tokens, words, from = append(tokens, cpp.Token{}), append(words, word.Hole), each.start+int(each.items.Width)
	}
	add(from, width)
	e.Tokens, e.Extent = tokens, split.First(words, offset)
	return len(e.Words) == count && e.Lookahead == 0 && !e.Speculative
}
