package term

// A Kind is the outermost form of a sort.
type Kind byte

// The kinds of sort. The zero Sort has kind zero.
const (
	KindInt  Kind = 'i'
	KindBool Kind = 'b'
	KindSeq  Kind = 's'
	KindMSet Kind = 'm'
	KindTree Kind = 't'
	KindPair Kind = 'p'
)

// A Sort is the type of a term. Sorts are compared with ==.
type Sort struct {
	kinds string // in prefix order
}

// The sorts that have no parts.
var (
	IntSort  = Sort{string(KindInt)}
	BoolSort = Sort{string(KindBool)}
)

// SeqOf returns the sort of finite sequences of elem.
func SeqOf(elem Sort) Sort {
	if elem == IntSort {
		return Sort{string(KindSeq) + string(KindInt)} // a constant, which saves an allocation
	}
	return Sort{string(KindSeq) + elem.kinds}
}

// MSetOf returns the sort of finite multisets of elem.
func MSetOf(elem Sort) Sort { return Sort{string(KindMSet) + elem.kinds} }

// TreeOf returns the sort of finite binary trees labelled by elem.
func TreeOf(elem Sort) Sort { return Sort{string(KindTree) + elem.kinds} }

// PairOf returns the sort of pairs.
func PairOf(first, second Sort) Sort { return Sort{string(KindPair) + first.kinds + second.kinds} }

// Kind returns the outermost form of s.
func (s Sort) Kind() Kind {
	if s.kinds == "" {
		return 0
	}
	return Kind(s.kinds[0])
}

// IsScalar reports whether s is Int or Bool.
func (s Sort) IsScalar() bool { return len(s.kinds) == 1 }

// Elem returns the element sort of a sequence, multiset or tree.
func (s Sort) Elem() Sort { return Sort{s.kinds[1:]} }

// Components returns the two sorts of a pair.
func (s Sort) Components() (first, second Sort) {
	end := 1
	for missing := 1; missing > 0; end++ {
		switch Kind(s.kinds[end]) {
		case KindInt, KindBool:
			missing--
		case KindPair:
			missing++
		}
	}
	return Sort{s.kinds[1:end]}, Sort{s.kinds[end:]}
}

// String names the sort. An element sort of Int is left out, as in annotations.
func (s Sort) String() string {
	switch s.Kind() {
	case KindInt:
		return "Int"
	case KindBool:
		return "Bool"
	case KindSeq:
		return s.containerName("Seq")
	case KindMSet:
		return s.containerName("MSet")
	case KindTree:
		return s.containerName("Tree")
	case KindPair:
		first, second := s.Components()
		return "Pair(" + first.String() + ", " + second.String() + ")"
	}
	return "?"
}

func (s Sort) containerName(name string) string {
	if s.Elem() == IntSort {
		return name
	}
	return name + "(" + s.Elem().String() + ")"
}
