package symbolic

import (
	"fmt"
	"strconv"

	"floyd/internal/term"
)

// A Namer writes terms so that different variables have different names.
type Namer struct {
	renamed map[term.ID]*term.Term
	uses    map[string]int
}

// Text returns a term as text. The second variable that is called x becomes x_2.
func (n *Namer) Text(t *term.Term) string {
	term.EachVar(t, func(variable *term.Term) {
		if n.renamed == nil {
			n.renamed, n.uses = map[term.ID]*term.Term{}, map[string]int{}
		}
		if n.renamed[variable.ID()] != nil {
			return
		}
		name := plainName(variable)
		if n.uses[name]++; n.uses[name] > 1 {
			name = fmt.Sprintf("%s_%d", name, n.uses[name])
		}
		n.renamed[variable.ID()] = term.Var(name, variable.Serial(), variable.Sort())
	})
	return term.Substitute(t, func(variable *term.Term) *term.Term { return n.renamed[variable.ID()] }).String()
}

func plainName(variable *term.Term) string {
	switch KindOf(variable) {
	case StringLiteral:
		return strconv.Quote(LabelOf(variable))
	case Local, Global:
		return "&" + LabelOf(variable)
	case Function:
		return LabelOf(variable)
	case Allocation:
		return "allocated"
	case Input:
		return "input"
	default:
		return variable.Name()
	}
}
