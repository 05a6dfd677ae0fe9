package opg

import "slices"

// A Document follows a text through its versions: it compares each one's tokens, of type T, with those
// of the last, reparses what changed, and recovers from errors. It is not safe for concurrent use,
// but the trees that it returns are, and they stay valid.
type Document[T, V any] struct {
	grammar    *Grammar
	describe   func(T) (Terminal, string)
	synthesize func(*Node[V], []T) V
	keys       []tokenKey
	root       *Node[V]
}

// A tokenKey is what counts of a token.
type tokenKey struct {
	terminal Terminal
	text     string
}

// NewDocument returns an empty document. Describe gives a token's terminal and text: a token has
// changed if either has. Synthesize is a [Synthesizer] that is handed the tokens under the node, at the
// offsets that [Node.Part] gives. It may read only the node's own, and no more of them than describe tells.
// It is called for [Invalid] nodes too. If it is nil, every attribute is zero.
func NewDocument[T, V any](g *Grammar, describe func(token T) (Terminal, string),
	synthesize func(node *Node[V], tokens []T) V) *Document[T, V] {
	return &Document[T, V]{grammar: g.Recovering(), describe: describe, synthesize: synthesize}
}

// Update returns the tree and the errors of the next version. They are those of a new Document,
// up to the bracketing of lists. Only comparing the tokens takes time in proportion to their number.
func (d *Document[T, V]) Update(tokens []T) (*Node[V], []SyntaxError) {
	keys := keysOf(tokens, func(token T) (key tokenKey) {
		key.terminal, key.text = d.describe(token)
		return key
	})
	var synthesize Synthesizer[V]
	if d.synthesize != nil {
		synthesize = func(node *Node[V], start int) V {
			return d.synthesize(node, slices.Clip(tokens[start:start+node.Width()]))
		}
	}
	changes := Diff(d.keys, keys, func(key tokenKey) tokenKey { return key })
	// The changes add up and the grammar recovers, so there is no error.
	root, _, _ := ReparseFunc(d.grammar, d.root, func(index int) Terminal { return keys[index].terminal }, changes, synthesize)
	d.keys, d.root = keys, root
	return root, Errors(d.grammar, root)
}
