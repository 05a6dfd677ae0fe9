package opg

import "slices"

// A builder makes nodes and synthesizes their attributes.
type builder[V any] struct {
	synthesize Synthesizer[V]
	equality   equality[V]
	// batch is how many nodes are allocated at once. One live node keeps its whole batch alive,
	// so a reparse, whose nodes soon die, allocates them singly.
	batch int
	// nodes and children are the current batches, as far as they are used.
	nodes    []Node[V]
	children []*Node[V]
	// leaves remembers some nodes without subtrees, by rule.
	leaves [sharedLeaves]*Node[V]
}

// allocate returns a node with room for the children of a rule.
func (b *builder[V]) allocate(r *rule) *Node[V] {
	if len(b.nodes) == cap(b.nodes) {
		b.nodes = slices.Grow([]Node[V](nil), b.batch)
	}
	if len(b.children)+r.operands > cap(b.children) {
		b.children = slices.Grow([]*Node[V](nil), max(r.operands, b.batch))
	}
	first, end := len(b.children), len(b.children)+r.operands
	b.nodes, b.children = b.nodes[:len(b.nodes)+1], b.children[:end]
	node := &b.nodes[len(b.nodes)-1]
	node.rule, node.children = r, b.children[first:end:end]
	return node
}

// share gives back the node that was allocated last, if it is a leaf that equals an earlier one.
// Nodes hold no position, so that one can stand in both places. Nearly half of all nodes are leaves.
func (b *builder[V]) share(node *Node[V]) *Node[V] {
	if node.Width() > len(node.rule.terminals) || node.hasErrors {
		return node
	}
	known := &b.leaves[node.rule.index%len(b.leaves)]
	if *known == nil || (*known).rule != node.rule || !b.equality.sameValue(*known, node) {
		*known = node
		return node
	}
	b.nodes, b.children = b.nodes[:len(b.nodes)-1], b.children[:len(b.children)-len(node.children)]
	*node = Node[V]{}
	return *known
}

// measure sets what a node sums up of its children, but for the attribute.
func (n *Node[V]) measure() {
	width, hasErrors := int32(len(n.rule.terminals)), n.rule.index == Invalid
	for _, child := range n.children {
		if child != nil {
			width += child.width
			if child.hasErrors {
				hasErrors = true
			}
		}
	}
	n.width, n.hasErrors = width, hasErrors
	if n.rule.list {
		n.height = 1 + max(n.children[0].heightIn(n.rule), n.children[1].heightIn(n.rule))
	}
}

// finish completes a node whose children are in place.
func (b *builder[V]) finish(node *Node[V], start int) *Node[V] {
	node.measure()
	if b.synthesize != nil {
		node.value = b.synthesize(node, start)
	}
	return node
}

// heightIn returns the node's height as a part of a list: 0 if it is a single item.
func (n *Node[V]) heightIn(list *rule) int8 {
	if n.rule != list {
		return 0
	}
	return n.height
}

// pair makes one list node. The left part starts at index start of the input.
func (b *builder[V]) pair(list *rule, left, right *Node[V], start int) *Node[V] {
	node := b.allocate(list)
	node.children[0], node.children[1] = left, right
	return b.finish(node, start)
}

// tilt returns how much higher the right part of a list is than the left.
func tilt[V any](list *rule, left, right *Node[V]) int8 {
	return right.heightIn(list) - left.heightIn(list)
}

// join concatenates two parts of a list as one joins AVL trees, in time
// proportional to the difference of their heights.
func (b *builder[V]) join(list *rule, left, right *Node[V], start int) *Node[V] {
	switch difference := tilt(list, left, right); {
	case difference < -1:
		outer, inner := left.children[0], left.children[1]
		return b.rotate(list, outer, b.join(list, inner, right, after(outer, start)), start)
	case difference > 1:
		inner, outer := right.children[0], right.children[1]
		return b.rotate(list, b.join(list, left, inner, start), outer, start)
	}
	return b.pair(list, left, right, start)
}

// rotate makes a balanced list of two parts whose heights differ by at most two.
func (b *builder[V]) rotate(list *rule, left, right *Node[V], start int) *Node[V] {
	switch difference := tilt(list, left, right); {
	case difference < -1:
		outer, inner := left.children[0], left.children[1]
		if tilt(list, outer, inner) > 0 {
			outer, inner = b.pair(list, outer, inner.children[0], start), inner.children[1]
		}
		left, right = outer, b.pair(list, inner, right, after(outer, start))
	case difference > 1:
		inner, outer := right.children[0], right.children[1]
		if tilt(list, inner, outer) < 0 {
			middle := after(inner.children[0], after(left, start))
			inner, outer = inner.children[0], b.pair(list, inner.children[1], outer, middle)
		}
		left, right = b.pair(list, left, inner, start), outer
	}
	return b.pair(list, left, right, start)
}

// after returns the index that follows a part of a list and its separator.
func after[V any](part *Node[V], start int) int { return start + part.Width() + 1 }
