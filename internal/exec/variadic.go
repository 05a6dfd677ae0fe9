package exec

import (
	"floyd/internal/config"
	"floyd/internal/ctype"
	"floyd/internal/eval/arglist"
	"floyd/internal/ir"
	"floyd/internal/symbolic"
)

// A lentList is the va_list that one parameter is given.
type lentList struct {
	*arglist.Loan
	param int
}

func (passed *arguments) lend(p *config.Path, param int, list symbolic.Value) error {
	loan, err := arglist.Lend(p, list)
	switch {
	case loan == nil:
	case p.Target().VariableArguments.Kind == ctype.Array:
		passed.shared = append(passed.shared, lentList{loan, param})
	default:
		passed.copied = append(passed.copied, lentList{loan, param})
	}
	return err
}

// runLending is runCall, after which a shared va_list that the callee has read from is used up.
func (m *Machine) runLending(a *Activation, p *config.Path, call *ir.Call, callee *ir.Function, passed arguments, out []*config.Path) []*config.Path {
	if len(passed.shared) == 0 {
		return m.runCall(a, p, call, callee, passed, out)
	}
	lent := passed.shared[0]
	passed.shared = passed.shared[1:]
	for _, each := range m.runLending(a, p, call, callee, passed, nil) {
		out = m.Try(a, each, call.Site, out, func(p *config.Path, _ bool) error { return lent.TakeBack(p, lent.List) })
	}
	return out
}

// takeBackCopies does the same for the lists that a function has copies of, just before it returns.
func (m *Machine) takeBackCopies(a *Activation, p *config.Path, exit *ir.Return, copied []lentList, out []*config.Path) []*config.Path {
	if len(copied) == 0 {
		return append(out, p)
	}
	lent := copied[0]
	for _, each := range m.Try(a, p, exit.Site, nil, func(p *config.Path, _ bool) error { return lent.TakeBack(p, a.Arguments[lent.param]) }) {
		out = m.takeBackCopies(a, each, exit, copied[1:], out)
	}
	return out
}
