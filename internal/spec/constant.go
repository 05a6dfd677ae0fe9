package spec

import (
	"fmt"
	"math/big"

	"floyd/internal/ctype"
	"floyd/internal/diag"
	"floyd/internal/logic"
	"floyd/internal/syntax/annotation"
	"floyd/internal/term"
)

// A constant global has its contents in every state, so an annotation reads it and owns none of it.

func (g *globalPart) isSmall() bool { return g.ctype.IsComplete() && g.ctype.Size() <= maxTableEntries }

// constantAddress builds the address of a constant global, and notes what lies there.
func (c *checker) constantAddress(whole *globalPart) builder {
	return func() *term.Term {
		address := whole.address()
		if c.constants == nil {
			c.constants = map[term.ID]*globalPart{}
		}
		c.constants[address.ID()] = whole
		return address
	}
}

// constantAt returns the constant global from whose address another is computed, or nil.
func (c *checker) constantAt(address *term.Term) *globalPart {
	summands, _ := term.Linear(address)
	for _, summand := range summands {
		if whole := c.constants[summand.Atom.ID()]; whole != nil && summand.Coefficient.Cmp(big.NewInt(1)) == 0 {
			return whole
		}
	}
	return nil
}

// constantValue returns the scalar at an address in a constant global. It reads each scalar that
// the address may be that of, as the address may depend on what is bound only later.
func (c *checker) constantValue(e *annotation.Expr, whole *globalPart, address *term.Term, scalar ctype.Scalar) *term.Term {
	start := whole.address()
	summands, offset := term.Linear(term.Sub(address, start))
	if len(summands) == 0 && (!whole.ctype.IsComplete() || offset.IsInt64() && whole.ctype.HoldsScalar(offset.Int64(), scalar)) {
		return c.read(e.Text(), logic.Reading{Kind: logic.Memory, Address: address, Scalar: scalar})
	}
	step := new(big.Int)
	for _, summand := range summands {
		step.GCD(nil, nil, step, summand.Coefficient)
	}
	if step.Sign() == 0 || !step.IsInt64() {
		c.fail(e.Site, "'%s' is not one of the values that the constant '%s' holds", e.Text(), whole.written.Text())
	}
	size, stride, first := c.sizeOfType(e.Site, whole.ctype), step.Int64(), offset.Mod(offset, step).Int64()
	if size/stride > maxTableEntries {
		c.failWith(diag.Limit, e.Site, "a contract can index a constant only if it has at most %d entries, and '%s' has more", maxTableEntries, whole.written.Text())
	}
	if c.parts += int(size / stride); c.parts > maxNamedParts {
		c.failWith(diag.Limit, e.Site, "the constants that this annotation indexes have more than %d entries in all", maxNamedParts)
	}
	name := "constant " + whole.written.Text() + " as " + fmt.Sprint(scalar)
	var entries []*term.Term
	for at := first; at < size; at += min(stride, size) {
		entry := term.Unspecified(name, term.IntSort, term.Int(at))
		if whole.ctype.HoldsScalar(at, scalar) {
			entry = c.read(fmt.Sprintf("%s at byte %d", whole.written.Text(), at), logic.Reading{Kind: logic.Memory, Address: term.Add(start, term.Int(at)), Scalar: scalar})
		}
		entries = append(entries, entry)
	}
	distance := term.Sub(address, start)
	index := term.FloorDiv(term.Sub(distance, term.Int(first)), term.Int(stride))
	return term.NthOr(term.SeqOfItems(term.IntSort, entries...), index, term.Unspecified(name, term.IntSort, distance))
}
