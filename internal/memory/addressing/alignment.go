// Package addressing treats addresses as numbers: what an alignment says of one, which object an integer was made from,
// which numbers are those of a device's registers, and where a run puts its objects. It knows no memory.
package addressing

import (
	"floyd/internal/symbolic"
	"floyd/internal/term"
)

// An Alignment says that a base plus Phase is a multiple of Size. The zero value says nothing.
type Alignment struct{ Size, Phase int64 }

// Holds returns the formula that says so.
func (a Alignment) Holds(base *term.Term) *term.Term {
	return symbolic.IsMultiple(symbolic.Value{Base: base, Offset: a.Phase}, max(a.Size, 1))
}

// Number returns a base that is so aligned in a form that shows its low bits, so that masks and remainders fold.
func (a Alignment) Number(base *term.Term) *term.Term {
	if a.Size <= 1 {
		return base
	}
	return a.times(term.FloorDiv(term.Add(base, term.Int(a.Phase)), term.Int(a.Size)))
}

func (a Alignment) times(units *term.Term) *term.Term {
	return term.Sub(term.Mul(term.Int(max(a.Size, 1)), units), term.Int(a.Phase))
}

// Settle returns an integer without the base, if it is the same for each base that is so aligned.
func (a Alignment) Settle(integer, base *term.Term) (settled *term.Term, isSettled bool) {
	units := term.Var("#units", 0, term.IntSort)
	settled = term.Substitute(integer, func(variable *term.Term) *term.Term {
		if term.Same(variable, base) {
			return a.times(units)
		}
		return nil
	})
	return settled, !term.Contains(settled, units)
}

// Cases returns a few stricter alignments, one of which holds, and each of which settles an integer. There may be none.
func (a Alignment) Cases(integer, base *term.Term) (cases []Alignment) {
	step := max(a.Size, 1)
	for count := int64(2); count <= maxAlignmentCases; count *= 2 {
		if _, isSettled := (Alignment{count * step, a.Phase}).Settle(integer, base); isSettled {
			for i := range count {
				cases = append(cases, Alignment{count * step, a.Phase + i*step})
			}
			break
		}
	}
	return cases
}

// Residue returns a value modulo a power of 2, if its form shows that.
func Residue(value symbolic.Value, size int64) (remainder int64, known bool) {
	if value.Base != nil {
		if value.Base.Op() != term.OpAdd {
			return 0, false
		}
		for i := range value.Base.Args() {
			if coefficient, fits := value.Base.Coefficient(i); !fits || coefficient%size != 0 {
				return 0, false
			}
		}
		if _, fits := value.Base.Constant(); !fits {
			return 0, false
		}
	}
	return value.Offset & (size - 1), true
}
