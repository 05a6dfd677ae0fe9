package heap

import (
	"strconv"
	"strings"

	"floyd/internal/ctype"
	"floyd/internal/term"
)

// Literal returns the address of a string literal. All states share its memory.
// The identity tells it from others with the same text.
func Literal(text, identity string) Value {
	// The variable spells both, so that it is the same one in every world.
	return Value{Base: term.Var(literalPrefix+strconv.Quote(identity)+"\x00"+text, 1, term.IntSort)}
}

// literalText returns the text of the literal whose address has a name.
func literalText(name string) (text string, isLiteral bool) {
	if !strings.HasPrefix(name, literalPrefix) {
		return "", false
	}
	_, text, _ = strings.Cut(name, "\x00")
	return text, true
}

// literalAt returns the memory of a string literal, or nil if base is not the address of one.
func (w *World) literalAt(base *term.Term) *region {
	text, isLiteral := literalText(base.Name())
	if !isLiteral {
		return nil
	}
	if known := w.literals[base.ID()]; known != nil {
		return known
	}
	made := &region{base: base, storage: Static, size: Constant(int64(len(text) + 1)), readOnly: true}
	for i, char := range []byte(text + "\x00") {
		made.fixed = append(made.fixed, cellAt(Constant(int64(i)), ctype.Int8, Constant(int64(int8(char)))))
	}
	if w.literals == nil {
		w.literals = map[term.ID]*region{}
	}
	w.literals[base.ID()] = made
	return made
}

func (r *region) isLiteral() bool { return strings.HasPrefix(r.base.Name(), literalPrefix) }

// mayShareText reports whether two regions are literals that a compiler may lay over each other.
func mayShareText(one, other *region) bool {
	first, isFirst := literalText(one.base.Name())
	second, isSecond := literalText(other.base.Name())
	return isFirst && isSecond && !term.Same(one.base, other.base) &&
		(strings.HasSuffix(first, second) || strings.HasSuffix(second, first) || strings.Contains(first+second, "\x00"))
}
