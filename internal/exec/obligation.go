package exec

import (
	"floyd/internal/config"
	"floyd/internal/diag"
	"floyd/internal/ir"
	"floyd/internal/logic"
)

func (m *Machine) assertionDue(a *Activation, assertion *logic.Assertion) Obligation {
	return Obligation{Code: diag.Assertion, Site: assertion.Site, Binds: len(assertion.Fixed) > 0, Match: func(p *config.Path, speculate bool) error {
		return m.assert(a, p, assertion, speculate)
	}}
}

// entryDue is the invariant of an unrolled loop that a path has just entered.
func (m *Machine) entryDue(a *Activation, invariant *logic.Assertion) Obligation {
	return Obligation{Code: diag.InvariantEntry, Site: invariant.Site, Binds: len(invariant.Fixed) > 0, Match: func(p *config.Path, speculate bool) error {
		bindings, _, err := m.read(a, p, invariant.Readings, namesFor(p, invariant))
		if err != nil {
			return err
		}
		wanted := demand{assertion: invariant, code: diag.InvariantEntry, subject: entrySubject, peek: true, speculate: speculate}
		entered := *p.Loop
		if bindings, entered.Dots, err = m.consumeInBody(a, p, wanted, bindings); err == nil {
			p.Names, p.Loop = keep(p.Names, bindings, invariant.Fixed), &entered
		}
		return err
	}}
}

// iterationDue is the invariant of an unrolled loop whose head a path is back at.
func (m *Machine) iterationDue(a *Activation, invariant *logic.Assertion) Obligation {
	return Obligation{Code: diag.InvariantPreserved, Site: invariant.Site, Match: func(p *config.Path, speculate bool) error {
		bindings, _, err := m.read(a, p, invariant.Readings, p.Names.Without(invariant.Existential...))
		if err != nil {
			return err
		}
		wanted := demand{assertion: invariant, code: diag.InvariantPreserved, subject: iterationSubject, peek: true, speculate: speculate}
		if invariant.Stack != nil {
			wanted.callers = m.Callers(a)
		}
		_, _, err = m.consume(p, wanted, bindings, p.Loop.Dots)
		return err
	}}
}

// preconditionDue is that of a callee whose body is about to run.
func (m *Machine) preconditionDue(a *Activation, call *ir.Call, callee *ir.Function) Obligation {
	return Obligation{Code: diag.Precondition, Site: call.Site, Match: func(p *config.Path, speculate bool) error {
		passed, bindings, err := m.passByContract(p, call, callee)
		if err == nil {
			wanted := m.preconditionOf(a, callee, passed)
			wanted.peek, wanted.speculate = true, speculate
			_, _, err = m.consume(p, wanted, bindings, config.Dots{})
		}
		return err
	}}
}
