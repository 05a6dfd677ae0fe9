package builtin

import (
	"floyd/internal/ctype"
	"floyd/internal/diag"
	"floyd/internal/syntax"
)

// findHint knows the functions that tell the compiler something. What it may rely on is checked.
func findHint(name string) *Function {
	switch name {
	case "expect":
		return taking(2, expect)
	case "expect_with_probability":
		return taking(3, expect)
	case "unpredictable":
		return taking(1, expect)
	case "prefetch":
		return &Function{1, 3, nothing}
	case "avr_delay_cycles":
		return taking(1, nothing)
	case "avr_nop", "avr_cli", "avr_sei", "avr_sleep", "avr_wdr":
		return taking(0, nothing)
	case "assume_aligned":
		return &Function{2, 3, assumeAligned}
	case "unreachable":
		return taking(0, unreachable)
	case "trap":
		return taking(0, func(c Call) Value { return c.Library("abort", ctype.VoidType) })
	default:
		return nil
	}
}

func expect(c Call) Value { return c.Convert(c.Args[0], c.Target.Long) }

func unreachable(c Call) Value {
	const reason = "this is reached, although the code says that it is unreachable"
	c.Require(c.number(0), diag.Assertion, diag.Hedged{Possible: reason, Certain: reason})
	return nothing(c)
}

func assumeAligned(c Call) Value {
	pointer := c.Convert(c.Args[0], c.Target.VoidPointer)
	address := c.Convert(pointer, c.Target.Uintptr)
	if len(c.Args) > 2 {
		address = c.Combine(address, syntax.Sub, c.Convert(c.Args[2], c.Target.Uintptr))
	}
	rest := c.Combine(address, syntax.Rem, c.Convert(c.Args[1], c.Target.Uintptr))
	c.Require(c.Combine(rest, syntax.Eq, c.number(0)), diag.Misaligned, diag.Hedged{
		Possible: "the pointer may not have the alignment that `" + c.Name + "` is told",
		Certain:  "the pointer does not have the alignment that `" + c.Name + "` is told",
	})
	return pointer
}
