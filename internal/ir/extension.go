package ir

import "floyd/internal/diag"

// Reserve is alloca: it points Target at Size new bytes, which last until the function returns or an earlier variable-length array ends.
type Reserve struct {
	Site   diag.Site
	Target *Variable
	Size   Expr
}

// Assembly gives any values to its Outputs, which are temporaries, and is assumed to do nothing else.
type Assembly struct {
	Site    diag.Site
	Outputs []*Variable
}

func (*Reserve) instruction()  {}
func (*Assembly) instruction() {}
