package syntax

import (
	"slices"
	"sync"
	"sync/atomic"

	"floyd/internal/syntax/fault"
	"floyd/internal/syntax/terminal"
	"floyd/opg"
)

// A node is a node of a declaration's parse tree.
type node = opg.Node[attributes]

// attributes are what is synthesized at a node, from its tokens and from the attributes below it.
type attributes struct {
	depth
	// items is the typed tree of some items of a block, and holds their hash: the paper's attribute K.
	// It is nil at any other node, which is typed as a part of the item above it.
	items *Items
}

// A synthesis computes the attributes for one parse or reparse of an excerpt.
type synthesis struct {
	*excerpt
	gnu gnuAttributes
	// mayBeDeep is false for a tree that is too small to pass a limit. Its depths are left at zero.
	mayBeDeep bool
	// enteredHole says that the parser started afresh, and met an item that the excerpt lacks. Its tree is then void.
	enteredHole atomic.Bool
}

func (s *synthesis) begin(text *excerpt) {
	s.excerpt, s.gnu, s.mayBeDeep = text, scanAttributes(text), text.terminalHoles.expand(len(text.Terminals)) > maxNesting
	s.enteredHole.Store(false)
}

// terminalAt returns a terminal of the declaration, or terminal.Hole for one that the excerpt lacks.
func (s *synthesis) terminalAt(index int) opg.Terminal {
	return s.Terminals[s.terminalHoles.contract(index)]
}

// synthesize is the opg.Synthesizer of the grammar.
func (s *synthesis) synthesize(n *node, start int) (made attributes) {
	if s.mayBeDeep {
		made.depth = depthOf(n)
	}
	if production := n.Production(); (isItem(production) || production == pItems) && !made.excessive() && !s.enteredHole.Load() {
		made.items = s.itemsOf(phrase{n, start})
	}
	return made
}

// itemsOf computes K.
//
//	Items ::= 'item' Run          the leaf built from Run, around the K of each block in it
//	Items ::= Items 'next' Items  the join of the two Ks
func (s *synthesis) itemsOf(p phrase) *Items {
	if p.is(pItems) {
		left, right := p.part(0).Value().items, p.part(2).Value().items
		if left == nil { // Fields and old-style parameters are lists too, but not of a block.
			return nil
		}
		return joinItems(left, right)
	}
	if s.terminalAt(p.start) == terminal.Hole {
		s.enteredHole.Store(true)
		return nil
	}
	b := s.newBuilder()
	defer b.release()
	return b.item(p)
}

// finish builds the root as an item is built, and fills in the declaration unless there is an error.
func (s *synthesis) finish(top *TopLevel, tree *node) *fault.Error {
	b := s.newBuilder()
	defer b.release()
	b.err = s.gnu.err
	if ast := b.topLevel(phrase{node: tree}); b.err == nil {
		head, end := b.head(s.excerpt)
		top.AST, top.outline = ast, b.outline(top.Width, b.blocks)
		top.Hash, top.Interface = head.then(b.digest(end, tree.Width())).hash(), head.hash()
	}
	return b.err
}

// builders keeps their buffers. A long declaration is parsed by several goroutines, and each needs its own.
var builders sync.Pool

func (s *synthesis) newBuilder() *builder {
	b, _ := builders.Get().(*builder)
	if b == nil {
		b = &builder{}
	}
	b.synthesis = s
	return b
}

func (b *builder) release() {
	b.synthesis, b.base, b.err = nil, 0, nil
	// A phrase that stayed in a buffer would keep its whole tree in memory.
	clear(b.listed)
	clear(b.lists)
	b.listed, b.lists, b.blocks = b.listed[:0], b.lists[:0], b.blocks[:0]
	builders.Put(b)
}

// item builds the leaf for a node of "Items ::= 'item' Run".
func (b *builder) item(p phrase) *Items {
	leaf := b.leaf(b.at(p), b.at(phrase{start: p.start + p.Width()}), b.items(p.part(1), pRun))
	leaf.terminals, leaf.pinned, leaf.err = int32(p.Width()), p.is(pScopeItem), b.err
	last := b.terminalAt(p.start + p.Width() - 1)
	leaf.endsInLabel = last == terminal.Label || last == terminal.CaseColon
	if b.err == nil {
		leaf.digest = b.digest(p.start, p.start+p.Width())
	}
	return leaf
}

// digest covers the terminals [from, to). It joins that of their own segments with those of the blocks that were built.
func (b *builder) digest(from, to int) (sum digest) {
	slices.SortFunc(b.lists, func(left, right phrase) int { return left.start - right.start })
	index := b.terminalHoles.contract
	for _, list := range b.lists {
		if list.start < from {
			continue
		}
		sum = sum.then(b.segments(b.excerpt, index(from), index(list.start))).then(list.Value().items.digest)
		from = list.start + list.Width()
	}
	return sum.then(b.segments(b.excerpt, index(from), index(to)))
}
