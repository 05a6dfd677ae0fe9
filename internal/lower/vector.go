package lower

import "slices"

// A vector is a persistent array of definitions: replacing one copies only the path to it.
type vector struct {
	// A leaf has items. Any other node has children that each hold span items.
	items    []*Definition
	children []*vector
	span     int
}

const vectorFanOut = 32

func vectorOf(items []*Definition) *vector {
	if len(items) <= vectorFanOut {
		return &vector{items: slices.Clone(items)}
	}
	node := &vector{span: vectorFanOut}
	for node.span*vectorFanOut < len(items) {
		node.span *= vectorFanOut
	}
	for part := range slices.Chunk(items, node.span) {
		node.children = append(node.children, vectorOf(part))
	}
	return node
}

func (v *vector) at(index int) *Definition {
	for v.children != nil {
		v, index = v.children[index/v.span], index%v.span
	}
	return v.items[index]
}

func (v *vector) with(index int, item *Definition) *vector {
	changed := &vector{items: slices.Clone(v.items), children: slices.Clone(v.children), span: v.span}
	if v.children == nil {
		changed.items[index] = item
	} else {
		changed.children[index/v.span] = v.children[index/v.span].with(index%v.span, item)
	}
	return changed
}
