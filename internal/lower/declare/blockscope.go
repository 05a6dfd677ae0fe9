package declare

import (
	"iter"
	"reflect"
	"slices"

	"github.com/zeebo/xxh3"

	"floyd/internal/ctype"
	"floyd/internal/ir"
)

// BlockNames are the names that are declared inside a definition and visible at one place. The value is immutable,
// so a block ends by going back to the one that it began with.
type BlockNames struct {
	// last leads to all the others, the hidden ones too.
	last *Symbol
	// index is nil while the names are few.
	index *nameTrie
}

// A nameTrie finds a symbol by the hash of its name.
type nameTrie struct {
	*Symbol
	children [1 << trieBits]*nameTrie
}

const trieBits = 2

// Find returns nil for a name that is not visible.
func (n BlockNames) Find(space Namespace, name string) *Symbol {
	if n.index == nil {
		found := n.last
		for found != nil && (found.Name != name || found.space != space) {
			found = found.previous
		}
		return found
	}
	hash := xxh3.HashString(name)
	for node := n.index; node != nil; node, hash = node.children[hash%(1<<trieBits)], hash>>trieBits {
		if node.Name == name && node.space == space {
			return node.Symbol
		}
	}
	return nil
}

func (n BlockNames) count() int {
	if n.last == nil {
		return 0
	}
	return n.last.Level
}

func (n BlockNames) with(named *Symbol) BlockNames {
	named.previous, named.Level = n.last, n.count()+1
	switch {
	case named.Level <= mostUnindexed:
		return BlockNames{last: named}
	case n.index == nil:
		n.index = indexOf(n.last)
	}
	return BlockNames{named, n.index.with(named, xxh3.HashString(named.Name))}
}

func indexOf(last *Symbol) *nameTrie {
	if last == nil {
		return nil
	}
	return indexOf(last.previous).with(last, xxh3.HashString(last.Name))
}

func (t *nameTrie) with(named *Symbol, hash uint64) *nameTrie {
	if t == nil {
		return &nameTrie{Symbol: named}
	}
	changed := *t
	if t.Name == named.Name && t.space == named.space {
		changed.Symbol = named
	} else {
		child := &changed.children[hash%(1<<trieBits)]
		*child = (*child).with(named, hash>>trieBits)
	}
	return &changed
}

// Identifiers yields the ordinary identifiers, outermost first.
func (n BlockNames) Identifiers() iter.Seq[string] {
	var names []string
	for named := n.last; named != nil; named = named.previous {
		if named.space == Ordinary {
			names = append(names, named.Name)
		}
	}
	slices.Reverse(names)
	return slices.Values(names)
}

// Match reports whether the names of an earlier version mean the same as these.
// If so it lists the pairs of variables, earlier and current, that have been made again since.
func (n BlockNames) Match(earlier BlockNames) (remade [][2]*ir.Variable, areSame bool) {
	if n.count() != earlier.count() {
		return nil, false
	}
	for now, then := n.last, earlier.last; now != then; now, then = now.previous, then.previous {
		if !now.means(then) {
			return nil, false
		}
		if now.Variable != nil {
			remade = append(remade, [2]*ir.Variable{then.Variable, now.Variable})
		}
	}
	return remade, true
}

// means reports whether later code cannot tell two symbols apart. A field counts unless it is taken out here.
func (s *Symbol) means(other *Symbol) bool {
	meaningOf := func(whole Symbol) *Symbol {
		// A variable follows from its symbol.
		whole.previous, whole.Variable, whole.Position = nil, nil, 0
		return &whole
	}
	return haveSameRecords(s.Type, other.Type) && reflect.DeepEqual(meaningOf(*s), meaningOf(*other))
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
