package memory

import (
	"strings"

	"floyd/internal/ctype"
	"floyd/internal/memory/segment"
	"floyd/internal/symbolic"
	"floyd/internal/term"
)

// literalAt returns the memory of a string literal, or nil if base is not the address of one.
func (w *World) literalAt(base *term.Term) *region {
	if symbolic.KindOf(base) != symbolic.StringLiteral {
		return nil
	}
	if known := w.literals[base.ID()]; known != nil {
		return known
	}
	text := symbolic.LabelOf(base)
	made := &region{base: base, storage: Static, size: symbolic.Constant(int64(len(text) + 1)), permission: ReadOnly}
	made.alignment.Size = symbolic.AlignmentOf(base)
	for i, char := range []byte(text + "\x00") {
		made.Fixed = append(made.Fixed, segment.CellAt(symbolic.Constant(int64(i)), ctype.Int8, symbolic.Constant(int64(int8(char)))))
	}
	if w.literals == nil {
		w.literals = map[term.ID]*region{}
	}
	w.literals[base.ID()] = made
	return made
}

func (r *region) isLiteral() bool { return symbolic.KindOf(r.base) == symbolic.StringLiteral }

// mayShareText reports whether two regions are literals that a compiler may lay over each other.
func mayShareText(one, other *region) bool {
	first, second := symbolic.LabelOf(one.base), symbolic.LabelOf(other.base)
	return one.isLiteral() && other.isLiteral() && !term.Same(one.base, other.base) &&
		(strings.HasSuffix(first, second) || strings.HasSuffix(second, first) || strings.Contains(first+second, "\x00"))
}
