package initial

import (
	"floyd/internal/ctype"
	"floyd/internal/syntax"
)

// A node is a subobject that the initialiser has said something of.
type node struct {
	Subobject
	// index is the position in the aggregate around it.
	index int64
	content
}

// content is all that a later initialiser of the whole subobject replaces.
type content struct {
	// value or text is what the subobject has been given as a whole, if anything.
	value syntax.Expr
	text  *Text
	// members are in order, unless byIndex is set. A union has at most one.
	members []*node
	byIndex map[int64]*node
	// length counts the elements up to the last that is given.
	length int64
	// isZeroed is set by {} and {0}, for which compilers clear every byte.
	isZeroed bool
}

// startsWithUnion reports whether the one value of a {0} goes into a union. From version 15 on, gcc clears only that member.
func (n *node) startsWithUnion() bool {
	return n.members != nil && (n.Type.IsUnion() || n.members[0].startsWithUnion())
}

func (n *node) find(index int64) *node {
	last := len(n.members) - 1
	switch {
	case n.byIndex != nil:
	case last < 0 || n.members[last].index < index:
		return nil
	case n.members[last].index == index:
		return n.members[last]
	default:
		n.byIndex = make(map[int64]*node, len(n.members))
		for _, member := range n.members {
			n.byIndex[member.index] = member
		}
	}
	return n.byIndex[index]
}

// A cursor points at a subobject of a list's object: each level picks a member of the one before.
type cursor []level

type level struct {
	whole *node
	index int64
}

func (v level) isExhausted() bool {
	typ := v.whole.Type
	if typ.Kind == ctype.Array {
		return typ.Length >= 0 && v.index >= typ.Length
	}
	return v.index >= int64(len(typ.Record.Fields))
}

// advance moves past a member. A union takes only one.
func (v *level) advance() {
	if v.index++; v.whole.Type.IsUnion() {
		v.index = int64(len(v.whole.Type.Record.Fields))
	}
}

func (c cursor) last() *level { return &c[len(c)-1] }

// settled leaves the inner aggregates that are full.
func (c cursor) settled() cursor {
	for len(c) > 1 && c.last().isExhausted() {
		c = c[:len(c)-1]
		c.last().advance()
	}
	return c
}

// member returns the node that a level picks. In a union it takes the place of any other.
func (w *walker) member(at level) *node {
	whole := at.whole
	whole.isZeroed, w.overrides = false, w.overrides || whole.value != nil
	if whole.Type.IsUnion() && whole.members != nil && whole.members[0].index != at.index {
		whole.members, w.overrides = nil, true
	}
	if found := whole.find(at.index); found != nil {
		return found
	}
	made := &node{index: at.index, Subobject: Subobject{Type: whole.Type.Elem, Offset: whole.Offset, InText: whole.text != nil, InUnion: whole.InUnion || whole.Type.IsUnion()}}
	if whole.Type.Kind == ctype.Array {
		made.Offset += at.index * made.Type.Size()
	} else {
		field := whole.Type.Record.Fields[at.index]
		made.Type, made.Offset = field.Type, made.Offset+field.Offset
	}
	if whole.members, whole.length = append(whole.members, made), max(whole.length, at.index+1); whole.byIndex != nil {
		whole.byIndex[at.index] = made
	}
	return made
}

// replace forgets what a subobject has been given.
func (w *walker) replace(n *node) {
	w.overrides = w.overrides || n.value != nil || n.members != nil
	n.content = content{}
}
