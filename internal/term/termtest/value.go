// Package termtest makes random expressions for property tests. Each is a term together with
// a plain evaluation of what was asked for, which shares no code with the normal forms.
package termtest

import (
	"math/big"
	"slices"

	"floyd/internal/term"
)

// A Value is an integer or a truth value (0 or 1), the items of a sequence, the sorted items of a
// multiset, or a tree: nothing for a leaf, and otherwise its left subtree, label and right subtree.
type Value struct {
	number *big.Int
	items  []Value
	// outside names the operation, in place of a result, if it is applied outside its domain to the items.
	outside string
}

func integer(value int) Value { return Value{number: big.NewInt(int64(value))} }

func truth(holds bool) Value {
	if holds {
		return integer(1)
	}
	return integer(0)
}

// IsTrue reports whether the value of a formula is true.
func (v Value) IsTrue() bool { return v.number.Sign() != 0 }

func (v Value) compare(other Value) int {
	if v.number != nil {
		return v.number.Cmp(other.number)
	}
	return slices.CompareFunc(v.items, other.items, Value.compare)
}

func (v Value) equals(other Value) bool { return v.compare(other) == 0 }

// clamped returns an integer as an int, moved into a range that holds every position.
func (v Value) clamped() int {
	const far = 1000
	if v.number.CmpAbs(big.NewInt(far)) > 0 {
		return far * v.number.Sign()
	}
	return int(v.number.Int64())
}

func (v Value) has(position Value) bool {
	return 0 <= position.clamped() && position.clamped() < len(v.items)
}

func (v Value) count(element Value) int {
	return len(v.items) - len(slices.DeleteFunc(slices.Clone(v.items), element.equals))
}

func sorted(items []Value) Value {
	return Value{items: slices.SortedFunc(slices.Values(items), Value.compare)}
}

// Term returns v as a term of a sort.
func (v Value) Term(sort term.Sort) *term.Term {
	switch sort.Kind() {
	case term.KindInt:
		return term.BigInt(v.number)
	case term.KindBool:
		return term.Bool(v.IsTrue())
	case term.KindTree:
		if len(v.items) == 0 {
			return term.Leaf(term.IntSort)
		}
		return term.Node(v.items[0].Term(sort), v.items[1].Term(term.IntSort), v.items[2].Term(sort))
	}
	items := make([]*term.Term, len(v.items))
	for i, item := range v.items {
		items[i] = item.Term(term.IntSort)
	}
	if sort.Kind() == term.KindSeq {
		return term.SeqOfItems(term.IntSort, items...)
	}
	return term.MSetOfItems(term.IntSort, items...)
}

// ValueOf reads a term for which IsValue holds.
func ValueOf(t *term.Term) Value {
	switch t.Sort().Kind() {
	case term.KindInt:
		number, _ := t.Big()
		return Value{number: number}
	case term.KindBool:
		return truth(t.IsTrue())
	}
	var items []Value
	if t.Sort().Kind() == term.KindTree {
		for _, field := range t.Args() {
			items = append(items, ValueOf(field))
		}
		return Value{items: items}
	}
	for _, part := range term.Parts(t) {
		items = append(items, ValueOf(part.Args()[0]))
	}
	if t.Sort().Kind() == term.KindMSet {
		return sorted(items)
	}
	return Value{items: items}
}

// A World gives values to variables, and to operations outside their domains.
type World struct {
	Values map[term.ID]Value
	// Unspecified is given a term.Unspecified whose operands are values.
	Unspecified func(open *term.Term) Value
}

// Lookup returns the value of a variable, or of an operation outside its domain, as a term.
func (w World) Lookup(open *term.Term) *term.Term {
	if open.Op() == term.OpUnspecified {
		return w.Unspecified(open).Term(open.Sort())
	}
	return w.Values[open.ID()].Term(open.Sort())
}
