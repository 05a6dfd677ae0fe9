package interpret

import (
	"fmt"

	"floyd/internal/config"
	"floyd/internal/ctype"
	"floyd/internal/diag"
	"floyd/internal/eval"
	"floyd/internal/exec"
	"floyd/internal/floating"
	"floyd/internal/ir"
	"floyd/internal/logic"
	"floyd/internal/memory"
	"floyd/internal/symbolic"
	"floyd/internal/term"
)

// ignored is the exec.Annotations of a compiler, to which they are comments.
type ignored struct{}

func (ignored) UsesContract(*ir.Function) bool { return false }

func (ignored) UsesInvariant(*ir.Function, *ir.Loop) bool { return false }

func (ignored) Check(_ *exec.Machine, _ *exec.Activation, p *config.Path, _ exec.Obligation, out []*config.Path) []*config.Path {
	return append(out, p)
}

func (ignored) Items(inMemory *term.Term) *term.Term { return inMemory }

func (ignored) Assume(_ *exec.Machine, _ *exec.Activation, p *config.Path, _ *logic.Assertion, out []*config.Path) []*config.Path {
	return append(out, p)
}

func (ignored) Use(_ *exec.Machine, _ *exec.Activation, p *config.Path, _ *logic.Use, out []*config.Path) []*config.Path {
	return append(out, p)
}

// onePath is the exec.Strategy of a run in which no value should be unknown.
type onePath struct{}

func (onePath) Decide(*config.Path, *ir.Branch, *term.Term) (holds, known bool, err error) {
	return false, false, eval.DependsOnAddress()
}

func (onePath) Cases(*config.Path, *memory.Split) ([]*config.Path, error) {
	return nil, eval.DependsOnAddress()
}

func (onePath) Choose(p *config.Path, _ diag.Site, _ []string, follow func(*config.Path, int)) {
	follow(p, 0)
}

// CheckDepth fails where a real stack would overflow.
func (onePath) CheckDepth(depth int) error {
	if depth > exec.MaxDepth {
		return memory.NewFault(diag.Limit, fmt.Sprintf("more than %d calls are in progress", exec.MaxDepth))
	}
	return nil
}

// firstFault is the exec.Reporter that ends the run at its first error.
type firstFault struct{ finding *diag.Finding }

func (f *firstFault) Fail(m *exec.Machine, a *exec.Activation, p *config.Path, site diag.Site, fault *memory.Fault) bool {
	f.finding = &diag.Finding{Code: fault.Code, Message: fault.Message(diag.Possible), Site: site, Remarks: exec.Remarks(a, fault, site, p.Trail.History(nil))}
	m.Stop()
	return true
}

func (*firstFault) LooksPast(*memory.Fault) bool { return false }

func (*firstFault) Lend(*exec.Machine, *config.Path, exec.Lent) {}

// concretePlatform is a plain compiler, and a machine on which nothing interferes.
type concretePlatform struct{}

func (concretePlatform) MayChange() bool { return false }

func (concretePlatform) Register(*config.Path, ctype.Bits, ctype.Scalar) (symbolic.Value, bool) {
	return symbolic.Value{}, false
}

func (concretePlatform) Padding() memory.Content { return memory.Zeros }

// SamePointer puts any two objects apart.
func (concretePlatform) SamePointer(p *config.Path, left, right symbolic.Value) *term.Term {
	return term.Bool(p.SamePointer(left, right).IsTrue())
}

func (concretePlatform) Displace(p *config.Path, pointer, offset symbolic.Value, _ bool) (symbolic.Value, error) {
	return pointer.Plus(p.Wrap(offset, p.Target().Difference.Scalar)), nil
}

func (concretePlatform) NotANumber(_ *config.Path, usual floating.Number) symbolic.Value {
	return eval.ValueOfNumber(usual)
}

func (concretePlatform) Reorders() bool { return false }

func (concretePlatform) ClaimOn(*eval.Evaluator, *config.Path, *ir.Call) eval.ResultCheck { return nil }
