package spec

import (
	"strings"

	"floyd/internal/syntax/annotation"
	"floyd/internal/term"
)

// bitBuiltin returns the meaning of one of gcc's builtins that count or swap bits, or nil.
func (c *checker) bitBuiltin(name string) func(*term.Term) *term.Term {
	name, isBuiltin := strings.CutPrefix(name, "__builtin_")
	if !isBuiltin {
		return nil
	}
	if width := map[string]int{"bswap16": 16, "bswap32": 32, "bswap64": 64}[name]; width != 0 {
		return func(x *term.Term) *term.Term { return term.SwapBytes(term.LowBits(x, width), width) }
	}
	stem, target := strings.TrimRight(name, "l"), c.table.target
	count := map[string]func(*term.Term, int) *term.Term{"popcount": term.CountOnes, "clz": term.LeadingZeros, "ctz": term.TrailingZeros}[stem]
	width := 8 * int(map[string]int64{"": target.Int.Size(), "l": target.Long.Size(), "ll": target.LongLong.Size()}[name[len(stem):]])
	if count == nil || width == 0 {
		return nil
	}
	return func(x *term.Term) *term.Term { return count(term.LowBits(x, width), width) }
}

func (c *checker) applyBitBuiltin(e *annotation.Expr, builtin func(*term.Term) *term.Term) value {
	c.requireCount(e, "argument", len(e.Args), 1)
	operand := c.number(e.Args[0])
	return integer(func() *term.Term { return builtin(operand.build()) })
}
