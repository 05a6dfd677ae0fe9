package opg

import "reflect"

// An equality says whether two attributes are known to be the same. It lets equal leaves share
// a node, and ends the computing of attributes below the root. Saying no only costs time.
type equality[V any] uint8

// The ways to compare attributes.
const (
	neverEqual = iota
	byOperator
	byMethod
)

type equaler[V any] interface{ Equal(V) bool }

func equalityOf[V any]() equality[V] {
	if reflect.TypeFor[V]().Comparable() {
		return byOperator
	}
	if _, has := any((*V)(nil)).(equaler[V]); has {
		return byMethod
	}
	return neverEqual
}

// sameValue reports whether two nodes, either of which may be nil, have the same attribute.
func (e equality[V]) sameValue(a, b *Node[V]) bool {
	switch {
	case a == b || a == nil || b == nil:
		return a == b
	case e == byMethod:
		return any(&a.value).(equaler[V]).Equal(b.value)
	}
	return e == byOperator && identical(a.value, b.value)
}

// identical is ==, but false where that panics: on an interface that holds a slice, a map or a function.
func identical(a, b any) bool {
	defer func() { _ = recover() }()
	return a == b
}
