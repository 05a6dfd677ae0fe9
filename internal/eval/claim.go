package eval

import (
	"strings"

	"floyd/internal/config"
	"floyd/internal/diag"
	"floyd/internal/ir"
	"floyd/internal/memory"
	"floyd/internal/symbolic"
	"floyd/internal/term"
)

// A ResultCheck compares what a call has returned with what the compiler takes it to return.
type ResultCheck func(p *config.Path, result symbolic.Value) error

// ClaimOn implements Platform.
func (AnyPlatform) ClaimOn(e *Evaluator, p *config.Path, call *ir.Call) ResultCheck {
	switch {
	case call.Target == nil:
		return nil
	case call.IsMalloc && call.Target.Scalar.IsAddress():
		return claimOfMalloc(p, call)
	case call.MayBeBuiltIn:
		return e.claimOfBuiltIn(p, call)
	default:
		return nil
	}
}

func claimOfMalloc(before *config.Path, call *ir.Call) ResultCheck {
	born := before.Clone().Fresh("", term.IntSort).Serial()
	return func(_ *config.Path, result symbolic.Value) (err error) {
		if result.Base != nil && result.Base.Op() == term.OpVar && result.Base.Serial() < born {
			err = memory.NewFault(diag.Unsupported, "`"+call.Callee.Name+
				"` has the attribute malloc, so the compiler takes it that no other pointer reaches its result, but that is older than the call")
		}
		return err
	}
}

// claimOfBuiltIn is for a program's own abs, or its strlen of a literal, which gcc works out itself even at -O0.
func (e *Evaluator) claimOfBuiltIn(before *config.Path, call *ir.Call) ResultCheck {
	argument, callee := call.Args[0], e.Program.Function(call.Callee)
	given, err := e.Evaluate(before, argument.Value)
	if err != nil || callee == nil || callee.Contract != nil {
		return nil
	}
	expected := symbolic.Choose(given.Below(symbolic.Constant(0)), symbolic.Constant(0).Minus(given), given)
	if literal, isLiteral := argument.Value.(*ir.StringAddress); isLiteral {
		expected = symbolic.Constant(int64(strings.IndexByte(literal.Bytes+"\x00", 0)))
	}
	// The least number has no absolute value.
	isUndefined := given.Equals(symbolic.Constant(-1 << (8*argument.Scalar.Size() - 1)))
	return func(p *config.Path, result symbolic.Value) error {
		return p.Require(term.Or(isUndefined, result.Equals(expected)), diag.Undecided, diag.Text("this `"+call.Callee.Name+"` may differ from the standard one, which the compiler may use instead; give it another name, or make it static"))
	}
}
