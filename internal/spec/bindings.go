package spec

import (
	"strconv"

	"floyd/internal/ctype"
	"floyd/internal/logic"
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
	// entry is the contract's precondition, or nil.
	entry *logic.Assertion
	// moments counts those that assertions have taken: see moment.
	moments   int
	seesStack bool
}

// A binding is a logical variable that later annotations can see.
type binding struct {
	name  string
	term  *term.Term
	ctype *ctype.Type
	width width
	// onlyDefined is set if its assertion did no more than equate it with something.
	onlyDefined bool
	earlier     *binding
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
		b.visible = &binding{v.name, v.term, v.ctype, v.width, v.onlyDefined, b.visible}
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
