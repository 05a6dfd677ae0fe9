package exec

import (
	"fmt"

	"floyd/internal/config"
	"floyd/internal/diag"
	"floyd/internal/ir"
	"floyd/internal/logic"
	"floyd/internal/memory"
	"floyd/internal/term"
)

// exit applies the rule that ends a block.
func (m *Machine) exit(a *Activation, p *config.Path, from *ir.Block) {
	switch exit := from.Exit.(type) {
	case *ir.Jump:
		m.jump(a, p, from, exit.Target)
	case *ir.Branch:
		m.branch(a, p, from, exit)
	case *ir.Return:
		a.leave(p, exit)
	}
}

// branch follows each side that the path does not plainly rule out.
//
//	<k> if (c) s else t => s ...</k> ∧ c ≠ 0        <k> if (c) s else t => t ...</k> ∧ c = 0
func (m *Machine) branch(a *Activation, p *config.Path, from *ir.Block, branch *ir.Branch) {
	condition, err := m.Eval.Truth(p, branch.Condition)
	if err != nil {
		retry := func(p *config.Path, _ bool) error { _, err := m.Eval.Truth(p, branch.Condition); return err }
		for _, each := range m.settle(a, p, branch.Site, nil, retry, err, 0, 0) {
			m.branch(a, each, from, branch)
		}
		return
	}
	holds, known := p.Decide(condition)
	if !known {
		if holds, known, err = m.policy.Strategy.Decide(p, branch, condition); err != nil {
			m.Fail(a, p, branch.Site, err)
			return
		}
	}
	if !known {
		if branch.Decides != nil && p.Loop != nil && p.Loop.Loop == branch.Decides {
			p.Loop = p.Loop.MarkSymbolic()
		}
		other := p.Fork()
		take(other, branch, condition, true)
		m.follow(a, other, from, branch, true)
		take(p, branch, term.Not(condition), false)
	}
	m.follow(a, p, from, branch, holds)
}

func (m *Machine) follow(a *Activation, p *config.Path, from *ir.Block, branch *ir.Branch, holds bool) {
	if m.observer != nil {
		m.observer.Branched(m, a, p, branch, holds)
	}
	if holds {
		m.jump(a, p, from, branch.Then)
	} else {
		m.jump(a, p, from, branch.Else)
	}
}

func take(p *config.Path, branch *ir.Branch, fact *term.Term, taken bool) {
	p.Assume(fact)
	p.Trail = p.Trail.Then(config.Event{Branch: branch, Taken: taken})
	p.Unchecked = p.Unchecked || branch.Decides == nil
}

// jump moves a path to a block, out of and into whatever scopes and loops lie between.
// From is nil at the start of a function.
func (m *Machine) jump(a *Activation, p *config.Path, from, to *ir.Block) {
	if a.confined != nil && !a.confined.Holds(to.Loop) {
		return
	}
	a.exits.note(p, from, to)
	if p.Scope != to.Scope {
		if err := p.MoveToScope(to.Scope); err != nil {
			retry := func(p *config.Path, _ bool) error { return p.MoveToScope(to.Scope) }
			for _, each := range m.settle(a, p, diag.Site{}, nil, retry, err, 0, 0) {
				m.jump(a, each, from, to)
			}
			return
		}
	}
	if p.LeaveLoops(a.outerLoop, to.Loop); !a.setAside(p, from, to) {
		m.arrive(a, p, from, to)
	}
}

// arrive queues a path that is in the scopes and loops of a block.
func (m *Machine) arrive(a *Activation, p *config.Path, from, to *ir.Block) {
	isHead := to.Loop != nil && to.Loop.Head == to
	switch {
	case isHead && p.Loop != a.outerLoop && p.Loop.Loop == to.Loop:
		m.repeatLoop(a, p)
	case from != nil && to.Index <= from.Index:
		m.jumpBack(a, p, from, to, isHead)
	case isHead:
		m.enterLoop(a, p, to.Loop, 2*to.Index)
	default:
		a.enqueue(arrival{rank: 2 * to.Index, block: to, path: p})
	}
}

// jumpBack follows a backward goto, or goes round a loop that a goto has jumped into.
func (m *Machine) jumpBack(a *Activation, p *config.Path, from, to *ir.Block, isHead bool) {
	if !p.MayBeFeasible() {
		return
	}
	if p.Gotos = p.Gotos.Next(p); p.Gotos.Count > m.Options.Unroll {
		var site diag.Site
		if jump, isJump := from.Exit.(*ir.Jump); isJump {
			site = jump.Site
		}
		m.Fail(a, p, site, memory.NewFault(diag.Bound, fmt.Sprintf("this goto may be taken more than %d times; raise --unroll, or write a loop with an invariant", m.Options.Unroll)))
	} else if isHead {
		m.enterLoop(a, p, to.Loop, 2*from.Index+1)
	} else {
		a.enqueue(arrival{rank: 2*from.Index + 1, block: to, path: p})
	}
}

// enterLoop brings a path to a loop's head from outside.
func (m *Machine) enterLoop(a *Activation, p *config.Path, loop *ir.Loop, rank int) {
	if m.Effects.UsesInvariant(a.Function, loop) {
		// Paths that can be joined first share one proof of the body.
		a.enqueue(arrival{rank: rank, block: loop.Head, path: p, entering: true})
		return
	}
	p.Loop = &config.Visit{Loop: loop, Parent: p.Loop, Rounds: config.Rounds{Facts: p.Facts().ID()}}
	m.unroll(a, arrival{rank: rank, block: loop.Head, path: p}, (*Machine).entryDue)
}

// unroll queues a path at the head of a loop. The policy is handed its invariant first.
func (m *Machine) unroll(a *Activation, next arrival, due func(*Machine, *Activation, *logic.Assertion) Obligation) {
	invariant := a.Function.Invariant(next.block.Loop)
	if invariant == nil {
		a.enqueue(next)
		return
	}
	for _, next.path = range m.policy.Annotations.Check(m, a, next.path, due(m, a, invariant), nil) {
		a.enqueue(next)
	}
}

// repeatLoop brings a path back to the head of the loop that it is in.
func (m *Machine) repeatLoop(a *Activation, p *config.Path) {
	current, loop := p.Loop, p.Loop.Loop
	if current.Induction != nil {
		m.preserve(a, p, loop, current.Induction)
		return
	}
	if !p.MayBeFeasible() {
		return
	}
	made := current.Rounds
	if loop.Endless {
		made = made.Next(p)
	} else if current.Symbolic {
		made.Count++
	}
	if made.Count > m.Options.Unroll {
		message := fmt.Sprintf("the loop may run more than %d times; give it an invariant, or raise --unroll", m.Options.Unroll)
		m.Fail(a, p, loop.Site, memory.NewFault(diag.Bound, message))
		return
	}
	if current.Symbolic || made != current.Rounds {
		next := *current
		next.Rounds, next.Symbolic, p.Loop = made, false, &next
	}
	m.unroll(a, arrival{rank: m.layoutOf(a.Function.Body, loop).lastRank(), block: loop.Head, path: p, isRound: true}, (*Machine).iterationDue)
}
