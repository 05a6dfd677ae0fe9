package syntax

import (
	"slices"
	"sync"
	"sync/atomic"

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
	// enteredHole says that the parser started afresh, and met an item that the excerpt lacks. Its tree is then void.
	enteredHole atomic.Bool
}

func (s *synthesis) begin(text *excerpt) {
	s.excerpt, s.gnu = text, scanAttributes(text)
	s.enteredHole.Store(false)
}

// terminalAt returns a terminal of the declaration, or tHole for one that the excerpt lacks.
func (s *synthesis) terminalAt(index int) opg.Terminal {
	return s.terminals[s.terminalHoles.contract(index)]
}

// synthesize is the opg.Synthesizer of the grammar.
//
//	Items ::= 'item' Run          K = the leaf built from Run, around the K of the blocks in it
//	Items ::= Items 'next' Items  K = the join of the two Ks
func (s *synthesis) synthesize(n *node, start int) attributes {
	made := attributes{depth: depthOf(n)}
	switch production := n.Production(); {
	case made.excessive(), s.enteredHole.Load():
	case isItem(production) && s.terminalAt(start) == tHole:
		s.enteredHole.Store(true)
	case isItem(production):
		b := s.newBuilder()
		made.items = b.item(phrase{n, start})
		b.release()
	case production == pItems:
		_, left := n.Part(0)
		_, right := n.Part(2)
		// Fields and old-style parameters are lists too, but not of a block.
		if left.Value().items != nil {
			made.items = joinItems(left.Value().items, right.Value().items)
		}
	}
	return made
}

// finish builds the root as an item is built, and fills in the declaration unless there is an error.
func (s *synthesis) finish(top *TopLevel, tree *node) *Error {
	b := s.newBuilder()
	defer b.release()
	b.err = s.gnu.err
	root := phrase{node: tree}
	if ast := b.topLevel(root); b.err == nil {
		top.AST, top.Hash, top.outline = ast, b.digest(root).hash(), b.outline(top.Width, b.blocks)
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
	b.listed, b.lists, b.blocks = b.listed[:0], b.lists[:0], b.blocks[:0]
	builders.Put(b)
}

// item builds the leaf for a node of "Items ::= 'item' Run".
func (b *builder) item(p phrase) *Items {
	leaf := b.leaf(b.at(p), b.at(phrase{start: p.start + p.Width()}), b.items(p.part(1), pRun))
	leaf.terminals, leaf.pinned, leaf.err = int32(p.Width()), p.is(pScopeItem), b.err
	if b.err == nil {
		leaf.digest = b.digest(p)
	}
	return leaf
}

// digest joins that of a phrase's own segments with those of the blocks that were met in building it.
func (b *builder) digest(p phrase) (sum digest) {
	slices.SortFunc(b.lists, func(left, right phrase) int { return left.start - right.start })
	from, index := p.start, b.terminalHoles.contract
	for _, list := range b.lists {
		sum = sum.then(b.segments(b.excerpt, index(from), index(list.start))).then(list.Value().items.digest)
		from = list.start + list.Width()
	}
	return sum.then(b.segments(b.excerpt, index(from), index(p.start+p.Width())))
}
