package syntax

import (
	"slices"
	"strings"

	"floyd/internal/cpp"
	"floyd/internal/syntax/word"
	"floyd/opg"
)

// startBlockItem reads the first token after a block's brace, or after a statement in it.
func (r *retagger) startBlockItem(w word.Word) {
	switch {
	case w == word.Hole:
		r.hole()
		return
	case w != word.RightBrace && !r.awaitsLoop:
		r.item = int32(len(r.terminals))
		r.insertBeforeSkipped(tItem)
	}
	r.awaitsLoop = w.IsAnnotation() && (r.awaitsLoop || r.tokens[r.position].Role() == cpp.InvariantRole)
	r.startItem(w)
}

// insertBeforeSkipped adds a terminal between two items. Attributes there belong to the second.
func (r *retagger) insertBeforeSkipped(terminal opg.Terminal) {
	previous, first := int(r.origins[len(r.origins)-1]), r.position
	if r.follows(tNext) {
		first = previous
	}
	for first-1 > previous && (r.Words[first-1] == word.Skipped || r.Words[first-1] == word.Sorts) {
		first--
	}
	r.insert(terminal, atStart)
	r.origins[len(r.origins)-1] = int32(first)
}

// A holeContext is all that the retagging of some items depends on, apart from
// their tokens, those next to them, and the typedef names at file scope.
type holeContext struct {
	// brackets counts those that are open.
	brackets int
	// overrides lists the names whose meaning the declaration has changed so far.
	overrides string
}

// hole steps over items that are not read again, and notes their context. They must not be in an expression,
// nor gain a skipped token before them. If they gain one after them or cease to be items, the grammar rejects the hole.
func (r *retagger) hole() {
	isExpression := func(outer frame) bool { return outer.bracket != inBlock && outer.bracket != inFile }
	gainsTokens := r.follows(tNext) && int(r.origins[len(r.origins)-1]) < r.position
	if gainsTokens || len(r.scope.changed) > maxOverrides || slices.ContainsFunc(r.outer, isExpression) {
		r.reject()
		return
	}
	items := r.omitted[len(r.holeContexts)].items
	r.holeContexts = append(r.holeContexts, holeContext{len(r.outer), strings.Join(r.scope.changed, " ")})
	r.terminalHoles = r.terminalHoles.with(len(r.terminals), int(items.terminals))
	if r.emit(tHole, afterItem); items.endsInLabel {
		r.phase = afterLabel
	}
}
