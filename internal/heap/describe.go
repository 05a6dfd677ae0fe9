package heap

import (
	"fmt"
	"slices"
	"strings"

	"floyd/internal/term"
)

// maxDescribed bounds how many atoms a description lists.
const maxDescribed = 12

// Nothing is the description of an empty heap.
const Nothing = "nothing"

// Describe spells the heap, without the program's own variables, in the syntax of annotations.
func (s *State) Describe() string {
	var atoms []string
	regions := slices.SortedFunc(slices.Values(s.regions), func(left, right *region) int { return left.base.Serial() - right.base.Serial() })
	for _, r := range regions {
		if r.storage == Borrowed || r.storage == Allocated {
			atoms = append(atoms, r.atoms()...)
		}
	}
	for _, held := range s.instances {
		atoms = append(atoms, held.String())
	}
	switch {
	case len(atoms) == 0:
		return Nothing
	case len(atoms) > maxDescribed:
		atoms = append(atoms[:maxDescribed], fmt.Sprintf("and %d more", len(atoms)-maxDescribed))
	}
	return strings.Join(atoms, ", ")
}

// atoms spells a whole block as one atom, and other memory segment by segment.
func (r *region) atoms() []string {
	var atoms, fields []string
	for _, g := range r.segments() {
		content := "_"
		if g.isTyped() {
			content = g.value.Term().String()
		} else if g.content == Zeros {
			content = "0"
		}
		isPadding := g.content == Uninitialized && g.isFixed() && g.to.Offset%8 == 0 && g.to.Offset-g.from.Offset < 8 && g.from.Offset > 0
		switch address := r.address(g.from).Term(); {
		case g.content == sequence:
			atoms = append(atoms, fmt.Sprintf("array(%v, %v)(%s)", address, term.Len(g.items()), content))
		case !g.isFixed():
			atoms = append(atoms, fmt.Sprintf("%v bytes at %v", g.to.Minus(g.from).Term(), address))
		case !isPadding:
			atoms, fields = append(atoms, fmt.Sprintf("%v |-> %s", address, content)), append(fields, content)
		}
	}
	if len(r.blocks) == 1 && len(fields) == len(atoms) && len(r.fixed) > 0 && r.fixed[len(r.fixed)-1].to.Same(r.blocks[0].size) {
		return []string{fmt.Sprintf("%v |-> [%s]", r.base, strings.Join(fields, ", "))}
	}
	for _, right := range r.blocks {
		atoms = append(atoms, fmt.Sprintf("block(%v, %v)", r.address(right.at).Term(), right.size.Term()))
	}
	return atoms
}

func (i *instance) String() string {
	list := func(terms []*term.Term) string {
		spelled := make([]string, len(terms))
		for at, t := range terms {
			spelled[at] = t.String()
		}
		return "(" + strings.Join(spelled, ", ") + ")"
	}
	text := i.pattern.Name + list(i.values[:len(i.pattern.Params)])
	if len(i.pattern.Contents) > 0 {
		text += list(i.values[len(i.pattern.Params):])
	}
	return text
}
