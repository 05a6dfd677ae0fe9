package heap

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"floyd/internal/term"
)

// maxDescribed bounds how many atoms a description lists.
const maxDescribed = 12

// Nothing is the description of an empty heap.
const Nothing = "nothing"

// Describe spells the heap, without the program's own variables, in the syntax of annotations.
func (s *State) Describe() string { return s.DescribeWith(&Namer{}) }

// A Namer spells terms so that different variables have different names.
type Namer struct {
	renamed map[term.ID]*term.Term
	uses    map[string]int
}

// Spell returns a term as text. The second variable that is called x becomes x_2.
func (n *Namer) Spell(t *term.Term) string {
	term.EachVar(t, func(variable *term.Term) {
		if n.renamed == nil {
			n.renamed, n.uses = map[term.ID]*term.Term{}, map[string]int{}
		}
		if n.renamed[variable.ID()] != nil {
			return
		}
		name := plainName(variable.Name())
		if n.uses[name]++; n.uses[name] > 1 {
			name = fmt.Sprintf("%s_%d", name, n.uses[name])
		}
		n.renamed[variable.ID()] = term.Var(name, variable.Serial(), variable.Sort())
	})
	return term.Substitute(t, func(variable *term.Term) *term.Term { return n.renamed[variable.ID()] }).String()
}

func plainName(name string) string {
	if text, isLiteral := literalText(name); isLiteral {
		return strconv.Quote(text)
	}
	if _, variable, isNamed := strings.Cut(name, " "); isNamed {
		return "&" + variable
	}
	if name == inputName {
		return "input"
	}
	return strings.Replace(name, allocationName, "allocated", 1)
}

// DescribeWith is Describe with the names that other text has.
func (s *State) DescribeWith(names *Namer) string {
	var atoms []string
	regions := slices.SortedFunc(slices.Values(s.regions), func(left, right *region) int { return left.base.Serial() - right.base.Serial() })
	for _, r := range regions {
		if r.storage == Borrowed || r.storage == Allocated {
			atoms = append(atoms, r.atoms(names)...)
		}
	}
	for _, held := range s.instances {
		atoms = append(atoms, held.spell(names))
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
func (r *region) atoms(names *Namer) []string {
	var atoms, fields []string
	base := names.Spell(r.base)
	for _, g := range r.segments() {
		content := "_"
		if g.isTyped() {
			content = names.Spell(g.value.Term())
		} else if g.content == Zeros {
			content = "0"
		}
		isPadding := g.content == Uninitialized && g.isFixed() && g.to.Offset%8 == 0 && g.to.Offset-g.from.Offset < 8 && g.from.Offset > 0
		switch address := names.Spell(r.address(g.from).Term()); {
		case g.content == sequence:
			atoms = append(atoms, fmt.Sprintf("array(%v, %v)(%s)", address, names.Spell(term.Len(g.items())), content))
		case !g.isFixed():
			atoms = append(atoms, fmt.Sprintf("%v bytes at %v", names.Spell(g.to.Minus(g.from).Term()), address))
		case !isPadding:
			atoms, fields = append(atoms, fmt.Sprintf("%v |-> %s", address, content)), append(fields, content)
		}
	}
	if len(r.blocks) == 1 && len(fields) == len(atoms) && len(r.fixed) > 0 && r.fixed[len(r.fixed)-1].to.Same(r.blocks[0].size) {
		return []string{fmt.Sprintf("%v |-> [%s]", base, strings.Join(fields, ", "))}
	}
	for _, right := range r.blocks {
		atoms = append(atoms, fmt.Sprintf("block(%v, %v)", names.Spell(r.address(right.at).Term()), names.Spell(right.size.Term())))
	}
	return atoms
}

func (i *instance) spell(names *Namer) string {
	list := func(terms []*term.Term) string {
		spelled := make([]string, len(terms))
		for at, t := range terms {
			spelled[at] = names.Spell(t)
		}
		return "(" + strings.Join(spelled, ", ") + ")"
	}
	text := i.pattern.Name + list(i.values[:len(i.pattern.Params)])
	if len(i.pattern.Contents) > 0 {
		text += list(i.values[len(i.pattern.Params):])
	}
	return text
}
