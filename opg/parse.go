package opg

import "slices"

// Parse returns the tree of an input, or a [*SyntaxError]. It takes linear time, and works on
// the pieces of a long input in parallel. If synthesize is nil, every attribute is zero.
// A terminal that the grammar does not have is a syntax error.
func Parse[V any](g *Grammar, input []Terminal, synthesize Synthesizer[V]) (*Node[V], error) {
	if len(input) >= 2*pieceLength {
		if root := parseInPieces(g, input, synthesize, pieceLength); root != nil {
			return root, nil
		}
		// Which error a piece meets depends on the cuts, so find the first one below.
	}
	p := newParser(g, sourceOf(input), synthesize, batchFor(len(input)))
	p.begin(0)
	p.readTerminals(len(input))
	return p.accept()
}

// batchFor returns how many nodes to allocate at once for so many terminals.
func batchFor(terminals int) int { return min(terminals/3+1, largestBatch) }

// A parser shifts and reduces over one piece of the input. It makes every reduction that the
// piece and the terminals beside it determine, and leaves the rest on its stack.
// After an error it ignores all further input.
type parser[V any] struct {
	builder[V]
	grammar *Grammar
	input   source
	// stack starts with the terminal before the piece.
	stack []entry[V]
	// operand is the subtree after the top of the stack, or nil.
	operand *Node[V]
	// next is the index of the first terminal that was not read.
	next int
	// shifts counts the terminals that were read.
	shifts int
	err    *SyntaxError
	// survivor is an old node whose terminals are known to stand unchanged at survivorStart, or nil.
	// If they are reduced as before, it is used again.
	survivor      *Node[V]
	survivorStart int
}

// An entry is a terminal on the stack, with the subtree before it.
type entry[V any] struct {
	operand *Node[V]
	index   int32
	// length counts the terminals of the handle up to this one.
	length   int32
	state    state
	terminal Terminal
}

// A remnant is what a piece of input reduces to: terminals, with subtrees around them.
type remnant[V any] struct {
	entries []entry[V]
	last    *Node[V]
}

func newParser[V any](g *Grammar, input source, synthesize Synthesizer[V], batch int) *parser[V] {
	return &parser[V]{
		builder: builder[V]{synthesize: synthesize, equality: equalityOf[V](), batch: batch},
		grammar: g, input: input, stack: make([]entry[V], 0, 12),
	}
}

func (p *parser[V]) terminalAt(index int) Terminal {
	if index < 0 || index >= p.input.length {
		return p.grammar.boundary()
	}
	return p.grammar.known(p.input.at(index))
}

// begin starts a piece at an index of the input.
func (p *parser[V]) begin(index int) {
	p.stack = append(p.stack[:0], entry[V]{terminal: p.terminalAt(index - 1), state: foreignHandle})
	p.operand, p.next = nil, index
}

// readTerminals reads the input up to an index.
func (p *parser[V]) readTerminals(end int) {
	for held := p.input.held; p.next < min(end, len(held)) && p.err == nil; {
		p.shift(p.grammar.known(held[p.next]))
	}
	for p.next < end && p.err == nil {
		p.shift(p.terminalAt(p.next))
	}
}

// readSubtree steps over terminals that are known to reduce to a node.
func (p *parser[V]) readSubtree(node *Node[V]) {
	switch {
	case node.Width() == 0 || p.err != nil:
	case p.operand != nil:
		// Two subtrees meet only if they are parts of one list, and both stand for the item missing between them.
		p.readSubtree(node.children[0])
		p.shift(node.rule.terminals[0])
		p.readSubtree(node.children[1])
	default:
		p.operand = node
		p.next += node.Width()
	}
}

func (p *parser[V]) readRemnant(piece remnant[V]) {
	for _, e := range piece.entries {
		p.readSubtree(e.operand)
		p.shift(e.terminal)
	}
	p.readSubtree(piece.last)
}

// end finishes a piece. The result is valid until the parser begins another.
func (p *parser[V]) end() remnant[V] {
	following := p.terminalAt(p.next)
	p.reduceBefore(following)
	top := &p.stack[len(p.stack)-1]
	if p.err == nil && top.terminal == following && p.grammar.separates[following] && top.state != foreignHandle {
		// The list goes on past the piece, but any run of its items is a list too.
		p.reduce()
	}
	return remnant[V]{p.stack[1:], p.operand}
}

// accept finishes the whole input.
func (p *parser[V]) accept() (*Node[V], error) {
	p.end()
	whole := gap{nonterminal: axiom}
	if p.grammar.recovers {
		return p.fitted(whole, p.operand, 0), nil
	}
	if p.err == nil && !fits(p.grammar, whole, p.operand) {
		p.fail(0, p.grammar.nonterminals[axiom])
	}
	if p.err != nil {
		return nil, p.err
	}
	return p.operand, nil
}

func (p *parser[V]) fail(index int, expected string) { p.err = &SyntaxError{index, expected} }

func (p *parser[V]) shift(terminal Terminal) {
	g := p.grammar
	relation := p.reduceBefore(terminal)
	if p.err != nil {
		return
	}
	top := &p.stack[len(p.stack)-1]
	reached, length := foreignHandle, int32(1)
	switch {
	case relation == Unrelated:
		reached = noHandle
	case relation == Equal && top.state != foreignHandle:
		reached, length = g.advance(top.state, terminal), top.length+1
	case relation == Yields, relation == Equal && g.separates[terminal]:
		reached = g.advance(emptyHandle, terminal)
	}
	if reached == noHandle && !g.recovers {
		p.fail(p.next, "")
		return
	}
	if len(p.stack) == cap(p.stack) {
		// A long list stays on the stack to its end, and append would grow that in small steps.
		p.stack = slices.Grow(p.stack, len(p.stack))
	}
	p.stack = append(p.stack, entry[V]{p.operand, int32(p.next), length, reached, terminal})
	p.operand = nil
	p.next++
	p.shifts++
}

// reduceBefore makes the reductions that a terminal calls for,
// and returns the relation that then holds between the top of the stack and it.
func (p *parser[V]) reduceBefore(terminal Terminal) Relation {
	for {
		top := &p.stack[len(p.stack)-1]
		relation := p.grammar.Relation(top.terminal, terminal)
		if relation != Takes || top.state == foreignHandle || p.err != nil {
			return relation
		}
		p.reduce()
	}
}
