package exec

import (
	"strings"

	"floyd/internal/ctype"
	"floyd/internal/diag"
	"floyd/internal/ir"
	"floyd/internal/memory"
	"floyd/internal/symbolic"
	"floyd/internal/term"
)

// A resultCheck compares what a call has returned with what the compiler takes it to return.
type resultCheck func(p *path, result symbolic.Value) error

// claimOnResult returns the check for a call that is about to be made, or nil.
func (m *machine) claimOnResult(p *path, call *ir.Call) resultCheck {
	switch {
	case call.Target == nil || m.console != nil || m.trial != nil:
		return nil
	case call.IsMalloc && call.Target.Scalar == ctype.Address:
		return claimOfMalloc(p, call)
	case call.MayBeBuiltIn:
		return m.claimOfBuiltIn(p, call)
	default:
		return nil
	}
}

func claimOfMalloc(before *path, call *ir.Call) resultCheck {
	born := before.Clone().Fresh("", term.IntSort).Serial()
	return func(_ *path, result symbolic.Value) (err error) {
		if result.Base != nil && result.Base.Op() == term.OpVar && result.Base.Serial() < born {
			err = memory.NewFault(diag.Unsupported, "`"+call.Callee.Name+
				"` has the attribute malloc, so the compiler takes it that no other pointer reaches its result, but that is older than the call")
		}
		return err
	}
}

// claimOfBuiltIn is for a program's own abs, or its strlen of a literal, which gcc works out itself even at -O0.
func (m *machine) claimOfBuiltIn(before *path, call *ir.Call) resultCheck {
	argument, callee := call.Args[0], m.program.Function(call.Callee)
	given, err := m.evaluate(before, argument.Value)
	if err != nil || callee == nil || callee.Contract != nil {
		return nil
	}
	expected := symbolic.Choose(given.Below(symbolic.Constant(0)), symbolic.Constant(0).Minus(given), given)
	if literal, isLiteral := argument.Value.(*ir.StringAddress); isLiteral {
		expected = symbolic.Constant(int64(strings.IndexByte(literal.Bytes+"\x00", 0)))
	}
	// The least number has no absolute value.
	isUndefined := given.Equals(symbolic.Constant(-1 << (8*argument.Scalar.Size() - 1)))
	return func(p *path, result symbolic.Value) error {
		return p.Require(term.Or(isUndefined, result.Equals(expected)), diag.Undecided, diag.Text("this `"+call.Callee.Name+"` may differ from the standard one, which the compiler may use instead; give it another name, or make it static"))
	}
}
