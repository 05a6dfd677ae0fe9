package spec

import (
	"slices"
	"strconv"

	"floyd/internal/ctype"
	"floyd/internal/diag"
	"floyd/internal/key"
	"floyd/internal/logic"
	"floyd/internal/logic/sorts"
	"floyd/internal/spec/operator"
	"floyd/internal/term"
)

// Bindings is all that the annotations of a function pass on to those after them. It is immutable, and holds
// neither a place in the text nor a Table. The zero value starts a function that has no contract.
// An annotation that adds nothing gives back a value that is == to the one it was given.
type Bindings struct {
	// visible is the variable that was bound last, of those in the open blocks.
	visible *binding
	// kept counts, by name, the variables that have outlived their annotation, in closed blocks too.
	kept *nameMap[int]
	// nodes holds, by name, the struct that each pattern with a shape was last used for.
	nodes *nameMap[*ctype.Record]
	// entry is nil without a contract.
	entry *precondition
	// moments counts those that assertions have taken: see snapshot.Moment.
	moments   int
	seesStack bool
}

// A binding is a logical variable that later annotations can see.
type binding struct {
	name  string
	term  *term.Term
	sort  *sorts.Sort
	ctype *ctype.Type
	width operator.Width
	// onlyDefined is set if its assertion did no more than equate it with something.
	onlyDefined bool
	earlier     *binding
}

// A precondition is what old(...) in an assertion can learn from the contract.
type precondition struct {
	// heap has the atoms that give their content, without their text and sites.
	heap     []logic.Atom
	readings []logic.Reading
}

func preconditionOf(contract *logic.Contract) *precondition {
	entry := &precondition{readings: contract.Pre.Readings}
	for _, atom := range contract.Pre.Heap {
		if atom.Content != nil {
			atom.Text, atom.Site = "", diag.Site{}
			entry.heap = append(entry.heap, atom)
		}
	}
	return entry
}

// Equivalent reports whether every annotation is checked to the same result from both.
// It looks only at the parts that they do not share.
func (b Bindings) Equivalent(other Bindings) bool {
	return b.moments == other.moments && b.seesStack == other.seesStack && b.visible.equal(other.visible) &&
		b.kept.equal(other.kept) && b.nodes.equal(other.nodes) && b.entry.equal(other.entry)
}

func (b *binding) equal(other *binding) bool {
	for ; b != other; b, other = b.earlier, other.earlier {
		if b == nil || other == nil || b.name != other.name || !term.Same(b.term, other.term) || !sorts.Unify(b.sort, other.sort) ||
			!ctype.Identical(b.ctype, other.ctype) || b.width != other.width || b.onlyDefined != other.onlyDefined {
			return false
		}
	}
	return true
}

func (p *precondition) equal(other *precondition) bool {
	if p == other || p == nil || other == nil {
		return p == other
	}
	// A fingerprint leaves out the names of a quantifier's variables, which a message shows.
	mine := key.New()
	key.Add(mine, key.Whole, p)
	return !slices.ContainsFunc(mine.Held(), (*term.Term).HasBound) && mine.Sum() == key.Of(key.Whole, *other)
}

// Leave ends a C block that was entered with the bindings outer.
func (b Bindings) Leave(outer Bindings) Bindings {
	b.visible = outer.visible
	return b
}

func (b Bindings) find(name string) *binding {
	if b.kept.get(name) == 0 {
		return nil
	}
	found := b.visible
	for found != nil && found.name != name {
		found = found.earlier
	}
	return found
}

// keep adds a variable that holds its value after its annotation.
func (b Bindings) keep(v *variable) Bindings {
	b.kept = b.kept.with(v.name, b.kept.get(v.name)+1)
	if !v.isLocal() {
		b.visible = &binding{v.name, v.term, v.sort.Closed(), v.ctype, v.width, v.onlyDefined, b.visible}
	}
	return b
}

// unusedName names a term's variable so that it differs from all that are kept.
func (b Bindings) unusedName(name string) string {
	if count := b.kept.get(name); count > 0 {
		return name + "#" + strconv.Itoa(count+1)
	}
	return name
}
