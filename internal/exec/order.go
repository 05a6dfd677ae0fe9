package exec

import (
	"slices"

	"floyd/internal/config"
	"floyd/internal/diag"
	"floyd/internal/ir"
	"floyd/internal/key"
	"floyd/internal/memory"
	"floyd/internal/order"
)

// evaluateOperands starts on operands whose order is open. Unless the order cannot matter, it runs
// them itself, and sends the paths on to the code that follows.
func (m *Machine) evaluateOperands(a *Activation, p *config.Path, mark *ir.Order, out []*config.Path) []*config.Path {
	if mark.Mark != ir.FirstOperand || mark.Depth > 0 || !m.policy.Platform.Reorders() {
		return append(out, p)
	}
	operands := m.planner.Plan(m.ctx, a.Function.Body, mark)
	switch {
	case !m.hasTime():
		return out
	case !operands.MayMatter, operands.IsByContract && m.areApart(a, p.Fork(), operands, dryRun{moves: operands.Moves}):
		return append(out, p)
	case operands.IsIrregular:
		m.Fail(a, p, mark.Site, memory.NewFault(diag.Unsupported,
			"the order of these operands may matter, and one holds a statement expression with a declaration, a loop or a jump; give it a statement of its own"))
		return out
	}
	for _, done := range m.runOrders(a, p, operands) {
		m.jump(a, done, operands.First.Block, operands.After)
	}
	return out
}

// runOrders runs the usual order and watches it. Only if effects met there can another order differ.
func (m *Machine) runOrders(a *Activation, p *config.Path, operands *order.Plan) []*config.Path {
	outer := m.watch.exploring
	defer func() { m.watch.exploring = outer }()
	if outer == nil {
		m.watch.exploring = &exploration{calls: map[repeatKey]knownCall{}}
	}

	var usual, other *config.Path
	m.policy.Strategy.Choose(p, operands.Site, []string{"", ""}, func(p *config.Path, number int) { *[...]**config.Path{&usual, &other}[number] = p })
	s := &scheduler{Machine: m, a: a, plan: operands, isNested: outer != nil, hasUsual: usual != nil}
	if usual != nil {
		s.runUsual(usual, operands.Start(), nil)
	}
	switch {
	case other == nil:
	case usual == nil:
		s.runOthers(other, operands.Start(), nil, true)
		m.watch.exploring.work += outcomeCost * len(s.done)
	case s.met:
		shared, usualOutcomes := m.watch.exploring, len(s.done)
		shared.depth++
		s.runOthers(other, operands.Start(), nil, true)
		shared.depth--
		s.dropRepeatedOutcomes()
		shared.work += outcomeCost * max(len(s.done)-usualOutcomes, 0)
	}
	return s.done
}

// A scheduler runs the operands of one expression, from one path.
type scheduler struct {
	*Machine
	a    *Activation
	plan *order.Plan
	// met is set when the effects of two operands have met in the usual order.
	met  bool
	done []*config.Path
	// isNested is set inside a call that another such expression makes.
	isNested bool
	// hasUsual is set if the strategy follows the usual order, and so more than one.
	hasUsual bool
	// tried counts the other orders, and seen holds where they have been.
	tried int
	seen  map[key.Key]bool
}

// A madeMove is a move with what it did.
type madeMove struct {
	*order.Move
	*activity
}

// runUsual takes the operands from left to right, but for the moves that meet no other.
func (s *scheduler) runUsual(p *config.Path, next order.Threads, made []madeMove) {
	s.runFree(p, next, func(p *config.Path, next order.Threads) {
		if len(next) == 0 {
			s.finish(p)
			return
		}
		first, outer := next[0], s.watch.activity
		did := &activity{memory: p.NewUsage()}
		s.watch.activity = did
		paths := s.make(p, first)
		s.watch.activity = outer
		did.assume(first.Unseen)
		outer.include(did)
		s.met = s.met || did.Stops && len(next) > 1 || slices.ContainsFunc(made, func(earlier madeMove) bool {
			return earlier.IsUnorderedWith(first) && earlier.meets(did)
		})
		for _, each := range paths {
			s.runUsual(each, next.After(first, first.Next), append(slices.Clip(made), madeMove{first, did}))
		}
	})
}

// runOthers takes each order but the usual one. The moves that are asleep have been tried first already,
// and nothing that they meet has happened since.
func (s *scheduler) runOthers(p *config.Path, next order.Threads, asleep []*order.Move, isUsual bool) {
	s.runFree(p, next, func(p *config.Path, next order.Threads) {
		if len(next) == 0 {
			// Without shared data, another order has errors of its own but no other outcome.
			if !isUsual && (s.plan.SharesData || !s.hasUsual) {
				s.finish(p)
			}
			return
		}
		awake := slices.DeleteFunc(slices.Clone(next), func(each *order.Move) bool { return slices.Contains(asleep, each) })
		if len(awake) == 0 || isUsual && next.HasOneOrder() {
			return
		}
		if !isUsual && len(awake) > 1 && s.isRepeated(p, next, asleep) {
			return
		}
		s.tried += len(awake) - 1
		s.watch.exploring.work += (len(awake) - 1) * (orderCost + min(p.Size(), maxMergedSize)/partsPerCost)
		if s.tried > maxOrders || s.watch.exploring.work > maxOrderWork {
			s.Fail(s.a, p, s.plan.Site, memory.NewFault(diag.Bound,
				"the effects of these operands meet, and they can be evaluated in too many orders; give each call a statement of its own"))
			s.stopped = true
			return
		}
		s.policy.Strategy.Choose(p, s.plan.Site, order.RemarksOn(awake, next[0]), func(p *config.Path, number int) {
			chosen := awake[number]
			stillAsleep := slices.DeleteFunc(slices.Concat(asleep, awake[:number]), chosen.Meets)
			for _, each := range s.make(p, chosen) {
				s.runOthers(each, next.After(chosen, chosen.Next), stillAsleep, isUsual && chosen == next[0])
			}
		})
	})
}

// runFree makes all the moves that meet no other, and hands on each path with the moves that it can make next.
// Making them early shows every error that they can have.
func (s *scheduler) runFree(p *config.Path, next order.Threads, follow func(*config.Path, order.Threads)) {
	for s.goesOn() {
		at := slices.IndexFunc(next, func(each *order.Move) bool { return !each.IsContested })
		if at < 0 {
			follow(p, next)
			return
		}
		free := next[at]
		if free.Branch != nil {
			s.branchIn(p, next, free, follow)
			return
		}
		paths := s.make(p, free)
		if len(paths) == 0 {
			return
		}
		next = next.After(free, free.Next)
		for _, each := range paths[:len(paths)-1] {
			s.runFree(each, next, follow)
		}
		p = paths[len(paths)-1]
	}
}

// branchIn takes a branch by the usual rule, in an activation that only collects where it leads.
func (s *scheduler) branchIn(p *config.Path, next order.Threads, at *order.Move, follow func(*config.Path, order.Threads)) {
	aside := *s.a
	aside.queue, aside.exits = nil, nil
	s.branch(&aside, p, at.Block, at.Branch)
	for _, each := range slices.Backward(aside.queue) {
		s.runFree(each.path, next.After(at, s.plan.Entries[each.block]), follow)
	}
}

func (s *scheduler) make(p *config.Path, next *order.Move) []*config.Path {
	paths := []*config.Path{p}
	for _, instruction := range next.Instructions {
		paths = s.stepAll(s.a, paths, instruction, nil)
	}
	return paths
}

func (s *scheduler) finish(p *config.Path) { s.done = append(s.done, s.make(p, &s.plan.Checks)...) }
