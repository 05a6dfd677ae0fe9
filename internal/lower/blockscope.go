package lower

import (
	"iter"
	"reflect"
	"slices"

	"github.com/zeebo/xxh3"

	"floyd/internal/ctype"
)

// blockNames are the names that are declared inside a definition and visible at one place. The value is immutable,
// so a block ends by going back to the one that it began with.
type blockNames struct {
	// last leads to all the others, the hidden ones too.
	last  *symbol
	index *nameTrie
}

// A nameTrie finds a symbol by the hash of its name.
type nameTrie struct {
	*symbol
	children [1 << trieBits]*nameTrie
}

const trieBits = 2

func (n blockNames) find(space namespace, name string) *symbol {
	if n.index == nil {
		return nil
	}
	hash := xxh3.HashString(name)
	for node := n.index; node != nil; node, hash = node.children[hash%(1<<trieBits)], hash>>trieBits {
		if node.name == name && node.space == space {
			return node.symbol
		}
	}
	return nil
}

func (n blockNames) count() int {
	if n.last == nil {
		return 0
	}
	return n.last.level
}

func (n blockNames) with(named *symbol) blockNames {
	named.previous, named.level = n.last, n.count()+1
	return blockNames{named, n.index.with(named, xxh3.HashString(named.name))}
}

func (t *nameTrie) with(named *symbol, hash uint64) *nameTrie {
	if t == nil {
		return &nameTrie{symbol: named}
	}
	changed := *t
	if t.name == named.name && t.space == named.space {
		changed.symbol = named
	} else {
		child := &changed.children[hash%(1<<trieBits)]
		*child = (*child).with(named, hash>>trieBits)
	}
	return &changed
}

// ordinary yields the ordinary identifiers, outermost first.
func (n blockNames) ordinary() iter.Seq[string] {
	var names []string
	for named := n.last; named != nil; named = named.previous {
		if named.space == ordinary {
			names = append(names, named.name)
		}
	}
	slices.Reverse(names)
	return slices.Values(names)
}

// aliasesFrom reports whether the names of an earlier version mean the same as these.
// If so it pairs the variables that have been made again since.
func (n blockNames) aliasesFrom(earlier blockNames) (aliases []step, areSame bool) {
	if n.count() != earlier.count() {
		return nil, false
	}
	for now, then := n.last, earlier.last; now != then; now, then = now.previous, then.previous {
		if !now.means(then) {
			return nil, false
		}
		if now.variable != nil {
			aliases = append(aliases, alias{then.variable, now.variable})
		}
	}
	return aliases, true
}

// means reports whether later code cannot tell two symbols apart. A field counts unless it is taken out here.
func (s *symbol) means(other *symbol) bool {
	meaningOf := func(whole symbol) *symbol {
		// A variable follows from its symbol, and size is read only by code that is never reused.
		whole.previous, whole.variable, whole.size, whole.position, whole.history = nil, nil, nil, 0, history{}
		return &whole
	}
	return (s.size == nil) == (other.size == nil) && haveSameRecords(s.typ, other.typ) && reflect.DeepEqual(meaningOf(*s), meaningOf(*other))
}

// haveSameRecords tells apart two structs that are written alike.
func haveSameRecords(left, right *ctype.Type) bool {
	switch {
	case left == right:
		return true
	case left == nil || right == nil || left.Record != right.Record:
		return false
	case left.Signature != nil && right.Signature != nil && !slices.EqualFunc(left.Signature.Params, right.Signature.Params, haveSameRecords):
		return false
	}
	return haveSameRecords(left.Elem, right.Elem)
}
