package memory

import (
	"fmt"
	"slices"
	"strings"

	"floyd/internal/memory/segment"
	"floyd/internal/symbolic"
	"floyd/internal/term"
)

// A Description lists the atoms of a heap, without the program's own variables, in the syntax of annotations.
type Description []string

func (d Description) String() string {
	switch {
	case len(d) == 0:
		return "nothing"
	case len(d) > maxDescribed:
		return fmt.Sprintf("%v, and %d more", d[:maxDescribed], len(d)-maxDescribed)
	}
	return strings.Join(d, ", ")
}

// Describe returns the description of the state's heap.
func (s *State) Describe() Description { return s.DescribeWith(&symbolic.Namer{}) }

// DescribeWith is Describe with the names that other text has.
func (s *State) DescribeWith(names *symbolic.Namer) Description {
	var atoms []string
	regions := slices.SortedFunc(slices.Values(s.regions), func(left, right *region) int { return left.base.Serial() - right.base.Serial() })
	for _, r := range regions {
		if r.storage == Borrowed || r.storage == Allocated {
			atoms = append(atoms, r.atoms(names)...)
		}
	}
	for _, held := range s.instances {
		atoms = append(atoms, held.Describe(names))
	}
	return atoms
}

// atoms writes a whole block as one atom, and other memory segment by segment.
func (r *region) atoms(names *symbolic.Namer) []string {
	var atoms, fields []string
	base := names.Text(r.base)
	for _, g := range r.Segments() {
		content := "_"
		if g.IsTyped() {
			content = names.Text(g.Value.Term())
		} else if g.Content == Zeros {
			content = "0"
		}
		isPadding := g.Content == Uninitialized && g.IsFixed() && g.To.Offset%8 == 0 && g.To.Offset-g.From.Offset < 8 && g.From.Offset > 0
		switch address := names.Text(r.address(g.From).Term()); {
		case g.Content == segment.Sequence:
			atoms = append(atoms, fmt.Sprintf("array(%v, %v)(%s)", address, names.Text(term.Len(g.Items())), content))
		case !g.IsFixed():
			atoms = append(atoms, fmt.Sprintf("%v bytes at %v", names.Text(g.To.Minus(g.From).Term()), address))
		case !isPadding:
			atoms, fields = append(atoms, fmt.Sprintf("%v |-> %s", address, content)), append(fields, content)
		}
	}
	if len(r.blocks) == 1 && len(fields) == len(atoms) && len(r.Fixed) > 0 && r.Fixed[len(r.Fixed)-1].To.Same(r.blocks[0].size) {
		return []string{fmt.Sprintf("%v |-> [%s]", base, strings.Join(fields, ", "))}
	}
	for _, right := range r.blocks {
		atoms = append(atoms, fmt.Sprintf("block(%v, %v)", names.Text(r.address(right.at).Term()), names.Text(right.size.Term())))
	}
	return atoms
}

// Describe returns the instance as an annotation would write it.
func (i *Instance) Describe(names *symbolic.Namer) string {
	list := func(terms []*term.Term) string {
		texts := make([]string, len(terms))
		for at, t := range terms {
			texts[at] = names.Text(t)
		}
		return "(" + strings.Join(texts, ", ") + ")"
	}
	text := i.Pattern.Name + list(i.Values[:len(i.Pattern.Params)])
	if len(i.Pattern.Contents) > 0 {
		text += list(i.Values[len(i.Pattern.Params):])
	}
	return text
}
