package declared

import (
	"floyd/internal/ctype"
	"floyd/internal/memory/segment"
	"floyd/internal/symbolic"
	"floyd/internal/term"
)

// BooleansAreValid returns a formula that implies that some segments of an object hold 0 or 1,
// or no value at all, wherever its type has a _Bool outside a union.
func BooleansAreValid(typ *ctype.Type, segments []segment.Segment, cutter segment.Cutter) *term.Term {
	booleans := search{func(t *ctype.Type) bool { return t.HasBoolean() && !t.IsUnion() }, func(*ctype.Type) bool { return false }}
	var conditions []*term.Term
	for _, g := range segments {
		if g.Content == segment.Uninitialized || g.IsZero() || g.Serves(ctype.Bool) {
			continue
		}
		size := g.To.Minus(g.From)
		isClear := term.Or(size.AtMost(symbolic.Value{}), term.Not(booleans.reaches(typ, g.From, size)))
		if isClear.IsTrue() || g.Content != segment.OneScalar || g.MayBeUnset() {
			conditions = append(conditions, isClear)
			continue
		}
		for _, cell := range cutter.ByteCells(g) {
			isValid := symbolic.InRange(cutter.Reinterpret(cell.Value, cell.Scalar, ctype.Uint8), ctype.Bool)
			conditions = append(conditions, term.Implies(booleans.reaches(typ, cell.From, symbolic.Constant(1)), isValid))
		}
	}
	return term.And(conditions...)
}
