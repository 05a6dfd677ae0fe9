package lsp

import (
	"slices"
	"strings"
	"sync"

	"floyd/internal/spec"
)

// The fixed words of annotations.
const (
	// openingWords start an annotation.
	openingWords = "rule requires ensures inv invariant assert assume use var pattern function lemma verify skip"
	innerWords   = "requires ensures return result if then else forall exists match with by induction on"
	// rareWords are not worth offering.
	rareWords = "req ens U _ struct sizeof typeof shape int long short char signed unsigned"
	constants = "true false NULL epsilon empty leaf upsilon"
	sorts     = "Int Bool Seq MSet Tree Pair ListItem"
	cells     = "k heap in out stack env"
)

func isReserved(name string) bool {
	return slices.ContainsFunc([]string{innerWords, rareWords, constants, sorts}, func(words string) bool {
		return slices.Contains(strings.Fields(words), name)
	})
}

// A native is a function or a heap atom that has no definition to show.
type native struct{ signature, meaning string }

var natives = sync.OnceValue(func() map[string]native {
	all := map[string]native{
		"old":   {"old(x)", "The value that the parameter `x` had on entry."},
		"array": {"array(p, n)(A : Seq)", "`n` consecutive scalars from `p`, holding `A`. With `_` for `A`, they may be uninitialised."},
		"block": {"block(p, bytes)", "The right to free `p`, which was allocated with that size."},
	}
	for name, signature := range spec.NativeFunctions() {
		all[name] = native{signature, "Built in."}
	}
	return all
})
