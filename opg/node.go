package opg

import "iter"

// A Node is one use of a production, with the attribute V that was synthesized for it.
// It is immutable, and may be shared between trees and within one.
type Node[V any] struct {
	rule *rule
	// children has an entry for each nonterminal of the production.
	children []*Node[V]
	width    int32
	// height is that of a list's balanced tree, and 0 in any other node.
	height int8
	// hasErrors says that the node or one below it is invalid.
	hasErrors bool
	value     V
}

// A Synthesizer computes the attribute of a node whose first terminal is at index start
// of the input. It may be called from several goroutines at once.
//
// The result must depend only on the production, the attributes of the children, and the
// tokens behind the node's own terminals. For a list it must not depend on the bracketing.
// A synthesizer may keep the node only as a part of its result.
//
// V may be any type. Work is saved where an attribute is known to equal another: by == if V is
// comparable, and otherwise by its method Equal(V) bool, if it has one.
type Synthesizer[V any] func(node *Node[V], start int) V

// Production returns the index of the node's production among those given to [NewGrammar], or [Invalid].
func (n *Node[V]) Production() int { return n.rule.index }

// Value returns the node's attribute.
func (n *Node[V]) Value() V { return n.value }

// Width returns the number of terminals under the node. A nil node has none.
func (n *Node[V]) Width() int {
	if n == nil {
		return 0
	}
	return int(n.width)
}

// Children yields the subtrees that are present, each with its offset from the node's start.
func (n *Node[V]) Children() iter.Seq2[int, *Node[V]] {
	return func(yield func(int, *Node[V]) bool) {
		offset, rest := 0, n.children
		for _, place := range n.rule.gaps {
			if !place.empty() {
				if rest[0] != nil && !yield(offset, rest[0]) {
					return
				}
				offset, rest = offset+rest[0].Width(), rest[1:]
			}
			offset++
		}
	}
}

// Part returns what stands for one symbol of the production, counting from 0: its offset from
// the node's start and its subtree, which is nil for a terminal or an absent optional.
func (n *Node[V]) Part(symbol int) (offset int, child *Node[V]) {
	rest := n.children
	for _, place := range n.rule.gaps {
		if !place.empty() {
			if symbol == 0 {
				return offset, rest[0]
			}
			symbol, offset, rest = symbol-1, offset+rest[0].Width(), rest[1:]
		}
		if symbol == 0 {
			break
		}
		symbol, offset = symbol-1, offset+1
	}
	return offset, nil
}

// Items yields the items of a list, each with its offset from the node's start.
// A node of another production than list is a list of one item, and nil is an empty list.
func (n *Node[V]) Items(list int) iter.Seq2[int, *Node[V]] {
	return func(yield func(int, *Node[V]) bool) {
		if n != nil {
			n.yieldItems(list, 0, yield)
		}
	}
}

func (n *Node[V]) yieldItems(list, offset int, yield func(int, *Node[V]) bool) bool {
	if n.rule.index != list || !n.rule.list {
		return yield(offset, n)
	}
	left, right := n.children[0], n.children[1]
	return left.yieldItems(list, offset, yield) && right.yieldItems(list, offset+left.Width()+1, yield)
}
