package retag

import (
	"slices"
	"strings"

	"floyd/internal/cpp"
	"floyd/internal/syntax/terminal"
	"floyd/internal/syntax/word"
	"floyd/opg"
)

// startBlockItem reads the first token after a block's brace, or after a statement in it.
func (r *Retagger) startBlockItem(w word.Word) {
	switch {
	case w == word.Hole:
		r.hole()
		return
	case w != word.RightBrace && !r.awaitsLoop:
		r.item = int32(len(r.Terminals))
		r.insertBeforeSkipped(terminal.Item)
	}
	r.awaitsLoop = w.IsAnnotation() && (r.awaitsLoop || r.Tokens[r.position].Role() == cpp.InvariantRole)
	r.startItem(w)
}

// insertBeforeSkipped adds a terminal between two items. Attributes there belong to the second.
func (r *Retagger) insertBeforeSkipped(tag opg.Terminal) {
	previous, first := int(r.Origins[len(r.Origins)-1]), r.position
	if r.follows(terminal.Next) {
		first = previous
	}
	for first-1 > previous && (r.Words[first-1] == word.Skipped || r.Words[first-1] == word.Sorts) {
		first--
	}
	r.insert(tag, atStart)
	r.Origins[len(r.Origins)-1] = int32(first)
}

// A HoleContext is all that the retagging of some items depends on, apart from
// their tokens, those next to them, and the typedef names at file scope.
type HoleContext struct {
	// brackets counts those that are open.
	brackets int
	// overrides lists the names whose meaning the declaration has changed so far.
	overrides string
}

// hole steps over items that are not read again, and notes their context. They must not be in an expression,
// nor gain a skipped token before them. If they gain one after them or cease to be items, the grammar rejects the hole.
func (r *Retagger) hole() {
	isExpression := func(outer frame) bool { return outer.bracket != inBlock && outer.bracket != inFile }
	gainsTokens := r.follows(terminal.Next) && int(r.Origins[len(r.Origins)-1]) < r.position
	if gainsTokens || len(r.scope.changed) > maxOverrides || slices.ContainsFunc(r.outer, isExpression) {
		r.reject()
		return
	}
	endsInLabel := r.EndsInLabel[len(r.HoleContexts)]
	r.HoleContexts = append(r.HoleContexts, HoleContext{len(r.outer), strings.Join(r.scope.changed, " ")})
	if r.emit(terminal.Hole, afterItem); endsInLabel {
		r.phase = afterLabel
	}
}
