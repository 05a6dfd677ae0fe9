package exec

import (
	"errors"

	"floyd/internal/config"
	"floyd/internal/diag"
	"floyd/internal/ir"
	"floyd/internal/memory"
	"floyd/internal/term"
)

// step applies one instruction's rule to a path, and appends the paths that go on.
func (m *Machine) step(a *Activation, p *config.Path, instruction ir.Instruction, out []*config.Path) []*config.Path {
	if call, isCall := instruction.(*ir.Call); isCall && call.Pointer != nil {
		return m.callThrough(a, p, call, out)
	}
	if m.watch.restricted != nil {
		m.watchRestricted(a, p, instruction)
	}
	if m.watch.activity != nil {
		m.noteActivity(p, instruction)
	}
	switch instruction := instruction.(type) {
	case *ir.Order:
		return m.evaluateOperands(a, p, instruction, out)
	case *ir.Call:
		return m.callAsDeclared(a, p, instruction, out)
	case *ir.Conform:
		return m.Try(a, p, instruction.Site, out, func(p *config.Path, _ bool) error { return m.conform(p, instruction) })
	case *ir.Assert:
		return m.policy.Annotations.Check(m, a, p, m.assertionDue(a, instruction.Assertion), out)
	case *ir.Assume:
		return m.policy.Annotations.Assume(m, a, p, instruction.Assertion, out)
	case *ir.Use:
		return m.policy.Annotations.Use(m, a, p, instruction.Lemma, out)
	}
	err := m.Eval.Apply(p, instruction)
	if err == nil && !p.Impossible() {
		return append(out, p)
	}
	retry := func(p *config.Path, _ bool) error { return m.Eval.Apply(p, instruction) }
	return m.settle(a, p, ir.SiteOf(instruction), out, retry, err, 0, 0)
}

// stepAll applies an instruction to some paths, and returns those that go on in the place of spare.
func (m *Machine) stepAll(a *Activation, paths []*config.Path, instruction ir.Instruction, spare []*config.Path) []*config.Path {
	out := spare[:0]
	call, isCall := instruction.(*ir.Call)
	if isCall && m.isWorthSharing(call, len(paths)) {
		out = m.callInParallel(a, paths, call, out)
	} else {
		for i, p := range paths {
			if i == 0 && !isCall || m.hasTime() {
				out = m.step(a, p, instruction, out)
			}
		}
	}
	if m.observer != nil {
		for _, p := range out {
			m.observer.Stepped(m, a, p, instruction)
		}
	}
	return out
}

// An Operation changes a path, or fails and leaves it meaning what it did.
// It may ask for a speculative split only if it is allowed to.
type Operation func(p *config.Path, speculate bool) error

// Try applies an operation, to each case that it asks for, and appends the paths that go on.
func (m *Machine) Try(a *Activation, p *config.Path, site diag.Site, out []*config.Path, apply Operation) []*config.Path {
	return m.settle(a, p, site, out, apply, apply(p, true), 0, 0)
}

// settle deals with the outcome of an operation.
func (m *Machine) settle(a *Activation, p *config.Path, site diag.Site, out []*config.Path, apply Operation, err error, splits, guesses int) []*config.Path {
	if err == nil {
		if p.Impossible() {
			return out
		}
		return append(out, p)
	}
	split, isSplit := errors.AsType[*memory.Split](err)
	switch {
	case !isSplit:
		m.Fail(a, p, site, err)
		if fault, isFault := memory.AsFault(err); isFault && splits < maxSpeculation && !m.stopped && m.policy.Reporter.LooksPast(fault) && avoids(p, fault) {
			return m.settle(a, p, site, out, apply, apply(p, false), splits+1, guesses)
		}
	case splits >= maxSplits:
		m.Fail(a, p, site, memory.NewFault(diag.Bound, "this step needs too many case distinctions"))
	default:
		if split.Speculative {
			guesses++
		}
		cases, err := m.policy.Strategy.Cases(p, split)
		if err != nil {
			m.Fail(a, p, site, err)
		}
		for _, each := range cases {
			if m.goesOn() {
				out = m.settle(a, each, site, out, apply, apply(each, guesses < maxSpeculation), splits+1, guesses)
			}
		}
	}
	return out
}

// avoids keeps only the runs that do not have a fault, and reports whether there may be any.
func avoids(p *config.Path, fault *memory.Fault) bool {
	if fault.Goal == nil || fault.Facts != nil {
		return false
	}
	p.Assume(fault.Goal)
	return !p.Glance(term.False)
}
