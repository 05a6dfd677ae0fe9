package exec

import (
	"fmt"

	"floyd/internal/diag"
	"floyd/internal/ir"
	"floyd/internal/memory"
	"floyd/internal/prover"
	"floyd/internal/symbolic"
	"floyd/internal/term"
)

// exit applies the rule that ends a block.
func (m *machine) exit(a *activation, p *path, from *ir.Block) {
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
func (m *machine) branch(a *activation, p *path, from *ir.Block, branch *ir.Branch) {
	condition, err := m.truth(p, branch.Condition)
	if err != nil {
		retry := func(p *path, _ bool) error { _, err := m.truth(p, branch.Condition); return err }
		for _, each := range m.settle(a, p, branch.Site, nil, retry, err, 0, 0) {
			m.branch(a, each, from, branch)
		}
		return
	}
	holds, known := p.Decide(condition)
	if !known && m.console != nil {
		m.fail(a, p, branch.Site, errDependsOnAddress())
		return
	}
	if m.isReplay() {
		if !known {
			holds = p.Prove(condition).Status == prover.Proved
			m.stopped = m.stopped || !holds && p.Prove(term.Not(condition)).Status != prover.Proved
		}
		known = true
		m.trial.recent.add(event{branch: branch, taken: holds})
		m.trial.film.branch(m, a, p, branch, holds)
	}
	// Only a loop must know at once. Other branches are often joined again before it matters.
	if !known && branch.Decides != nil {
		holds = p.Glance(condition)
		known = holds || p.Glance(term.Not(condition))
	}
	if !known {
		if branch.Decides != nil && p.loop != nil && p.loop.loop == branch.Decides {
			p.loop = p.loop.markSymbolic()
		}
		other := p.clone()
		other.take(branch, condition, true)
		m.jump(a, other, from, branch.Then)
		p.take(branch, term.Not(condition), false)
	}
	if holds {
		m.jump(a, p, from, branch.Then)
	} else {
		m.jump(a, p, from, branch.Else)
	}
}

func (p *path) take(branch *ir.Branch, fact *term.Term, taken bool) {
	p.Assume(fact)
	p.trail = p.trail.then(event{branch: branch, taken: taken})
	p.unchecked = p.unchecked || branch.Decides == nil
}

// jump moves a path to a block, out of and into whatever scopes and loops lie between.
// From is nil at the start of a function.
func (m *machine) jump(a *activation, p *path, from, to *ir.Block) {
	if a.confined != nil && !isInside(to.Loop, a.confined) {
		return
	}
	a.watch.note(p, from, to)
	if p.scope != to.Scope {
		if err := p.moveToScope(to.Scope); err != nil {
			retry := func(p *path, _ bool) error { return p.moveToScope(to.Scope) }
			for _, each := range m.settle(a, p, diag.Site{}, nil, retry, err, 0, 0) {
				m.jump(a, each, from, to)
			}
			return
		}
	}
	if p.leaveLoops(a, to.Loop); !a.setAside(p, from, to) {
		m.arrive(a, p, from, to)
	}
}

// arrive queues a path that is in the scopes and loops of a block.
func (m *machine) arrive(a *activation, p *path, from, to *ir.Block) {
	isHead := to.Loop != nil && to.Loop.Head == to
	switch {
	case isHead && p.loop != a.outerLoop && p.loop.loop == to.Loop:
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
func (m *machine) jumpBack(a *activation, p *path, from, to *ir.Block, isHead bool) {
	if !p.isFeasible() {
		return
	}
	if p.gotos = p.gotos.next(p); p.gotos.count > m.options.Unroll {
		var site diag.Site
		if jump, isJump := from.Exit.(*ir.Jump); isJump {
			site = jump.Site
		}
		m.fail(a, p, site, memory.NewFault(diag.Bound, fmt.Sprintf("this goto may be taken more than %d times; raise --unroll, or write a loop with an invariant", m.options.Unroll)))
	} else if isHead {
		m.enterLoop(a, p, to.Loop, 2*from.Index+1)
	} else {
		a.enqueue(arrival{rank: 2*from.Index + 1, block: to, path: p})
	}
}

func isInside(inner, outer *ir.Loop) bool {
	for ; inner != nil; inner = inner.Parent {
		if inner == outer {
			return true
		}
	}
	return false
}

// moveToScope ends and begins the lives of variables. After a split it can be called again.
func (p *path) moveToScope(target *ir.Scope) error {
	for p.scope != nil && !encloses(p.scope, target) {
		if err := p.release(p.scope.Variables); err != nil {
			return err
		}
		p.scope = p.scope.Parent
	}
	p.enterScopes(target)
	return nil
}

func encloses(outer, inner *ir.Scope) bool {
	for inner != nil && inner.Depth > outer.Depth {
		inner = inner.Parent
	}
	return inner == outer
}

func (p *path) enterScopes(target *ir.Scope) {
	if target == p.scope {
		return
	}
	p.enterScopes(target.Parent)
	for _, variable := range target.Variables {
		if p.slots[variable.Slot] = (slot{}); variable.InMemory {
			p.allocate(variable, memory.Uninitialized)
		}
	}
	p.scope = target
}

func (p *path) allocate(variable *ir.Variable, content memory.Content) symbolic.Value {
	object := memory.Object{Name: variable.Name, Site: variable.Site, Storage: memory.Automatic, Size: symbolic.Constant(variable.Size), Content: content, Align: variable.Align, Type: variable.Type}
	object.IsDistinct = variable.Name != ""
	p.slots[variable.Slot] = slot{value: p.Create(object), defined: term.True, isPointer: true}
	return p.slots[variable.Slot].value
}

func (p *path) release(variables []*ir.Variable) error {
	for _, variable := range variables {
		if held := p.slots[variable.Slot]; variable.InMemory && held.defined != nil {
			if err := p.Release(held.value); err != nil {
				return located(variable.Site, err)
			}
		}
		p.slots[variable.Slot] = slot{}
	}
	return nil
}
