// Package initial walks an initialiser over the type of its object, and says which value goes where.
// It resolves designators, braces that are left out and values that override others, and makes no code.
package initial

import (
	"cmp"
	"slices"

	"floyd/internal/ctype"
	"floyd/internal/lower/literal"
	"floyd/internal/syntax"
)

// A Plan gives an aggregate its first value. It starts as zeros; then come Open, Texts and Values, in that order.
type Plan struct {
	// Type is the object's, with the length of an array filled in.
	Type *ctype.Type
	// LacksLength is set if an error or a refusal makes that length unsure.
	LacksLength bool
	// Size is more than the type's if a flexible array member has elements.
	Size int64
	// Open are the bytes that compilers need not clear.
	Open  []ctype.Span
	Texts []Text
	// Values are in the order of their targets, no two of which overlap.
	Values []Value
	// Overridden are the expressions that later ones have replaced. Compilers check them, and do not evaluate them.
	Overridden []syntax.Expr
}

// A Subobject is a part of the aggregate.
type Subobject struct {
	Type   *ctype.Type
	Offset int64
	// InText is set for an element of a string that a later value changes, and InUnion for a part of a union's member.
	InText, InUnion bool
}

// A Text is a string literal for an array, which has room for all of its units.
type Text struct {
	literal.Text
	At *syntax.StringLit
	// First is the array's first element.
	First Subobject
}

// A Value is an expression that is evaluated once. Only a range of designators gives it more than one target.
type Value struct {
	Expr   syntax.Expr
	Target Subobject
	Others []Subobject
}

// A planner reads a plan off the tree that a walk has left.
type planner struct {
	*walker
	Plan
	// indexes finds each expression among the values. It is nil if none is repeated or overridden.
	indexes map[syntax.Expr]int
}

func (w *walker) plan(root *node) Plan {
	p := &planner{walker: w, Plan: Plan{Type: root.Type, Values: make([]Value, 0, len(w.given))}}
	if root.Type.Kind == ctype.Array && root.Type.Length < 0 {
		p.Type = ctype.ArrayOf(root.Type.Elem, root.length)
	}
	if w.repeats || w.overrides {
		p.indexes = map[syntax.Expr]int{}
	}
	p.Size = p.Type.Size()
	p.add(root)
	for _, e := range w.given {
		if _, isKept := p.indexes[e]; w.overrides && !isKept {
			p.Overridden, p.indexes[e] = append(p.Overridden, e), -1
		}
	}
	p.LacksLength = w.lost && p.Type != root.Type
	return p.Plan
}

func (p *planner) add(n *node) {
	if n.Type.Kind == ctype.Array && n.Type.Length < 0 {
		p.Size = max(p.Size, n.Offset+n.length*n.Type.Elem.Size())
	}
	switch {
	case n.isZeroed && !n.startsWithUnion():
		return
	case n.text != nil:
		p.Texts = append(p.Texts, *n.text)
	case n.value != nil && n.members == nil:
		p.addValue(n)
	case n.value != nil:
		p.split(n)
	case n.Type.Record != nil && !p.Static:
		p.leavePadding(n)
	}
	if n.byIndex != nil {
		slices.SortFunc(n.members, func(left, right *node) int { return cmp.Compare(left.index, right.index) })
	}
	for _, member := range n.members {
		p.add(member)
	}
}

func (p *planner) addValue(n *node) {
	if at, isRepeated := p.indexes[n.value]; isRepeated {
		p.Values[at].Others = append(p.Values[at].Others, n.Subobject)
		return
	}
	if p.indexes != nil {
		p.indexes[n.value] = len(p.Values)
	}
	p.Values = append(p.Values, Value{Expr: n.value, Target: n.Subobject})
}

// split leaves open a struct that was given whole, and then changed in part: clang keeps the rest of its value, and gcc drops it.
func (p *planner) split(n *node) {
	if p.HasEffects(n.value) {
		p.Refuse(n.value, "overriding a part of a struct whose value in an initialiser has effects")
	}
	p.Open, p.overrides = append(p.Open, ctype.Span{Offset: n.Offset, Size: n.Type.Size()}), true
}

// leavePadding opens the bytes between the fields of an automatic struct, and those after the member of a union,
// since compilers may store the members one by one.
func (p *planner) leavePadding(n *node) {
	fields, end := n.Type.Record.Fields, int64(0)
	if n.Type.Record.Union && n.members != nil {
		fields = fields[n.members[0].index:][:1]
	}
	gapUntil := func(next int64) {
		if next > end {
			p.Open = append(p.Open, ctype.Span{Offset: n.Offset + end, Size: next - end})
		}
	}
	for _, field := range fields {
		gapUntil(field.Offset)
		end = max(end, field.Offset+field.Type.Size())
	}
	gapUntil(n.Type.Size())
}
