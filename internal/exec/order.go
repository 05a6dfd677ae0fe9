package exec

import (
	"slices"
	"sync"

	"floyd/internal/diag"
	"floyd/internal/ir"
	"floyd/internal/key"
	"floyd/internal/memory"
)

const (
	// maxOrders bounds the other orders that are tried for one expression, and fewOrders is what is not worth merging.
	maxOrders = 1000
	fewOrders = 4
	// maxOrderWork bounds the cost of those orders and of all inside its calls. Each costs orderCost,
	// and 1 for so many parts of its state.
	maxOrderWork = 2_000_000
	orderCost    = 30
	partsPerCost = 8
	// outcomeCost is for an order that ends differently from the others, since all that follows is run for it too.
	outcomeCost = 800
)

// ordering is what a machine keeps about the expressions whose order of evaluation is open.
type ordering struct {
	// plans holds a *plan for each outermost *lower.Order, and conducts a conduct for each *lower.Function.
	// Workers share them.
	plans, conducts *sync.Map
	// watching takes what the operand that is being run does, or is nil.
	watching *deed
	// restricted is the innermost call whose restricted pointers are being watched, or nil.
	restricted *restrictedCall
	// exploring belongs to the outermost expression in progress, or is nil.
	exploring *exploration
}

func (o *ordering) prepare() {
	if o.plans == nil {
		o.plans, o.conducts = new(sync.Map), new(sync.Map)
	}
}

// evaluateOperands starts on operands whose order is open. Unless the order cannot matter, it runs
// them itself, and sends the paths on to the code that follows.
func (m *machine) evaluateOperands(a *activation, p *path, mark *ir.Order, out []*path) []*path {
	if mark.Mark != ir.FirstOperand || mark.Depth > 0 || m.console != nil {
		return append(out, p)
	}
	operands := m.planOf(a.function.Body, mark)
	switch {
	case !operands.mayMatter, operands.isByContract && m.areApart(a, p.clone(), operands, rehearsal{moves: operands.moves}):
		return append(out, p)
	case operands.isIrregular:
		m.fail(a, p, mark.Site, memory.NewFault(diag.Unsupported,
			"the order of these operands may matter, and one holds a statement expression with a declaration, a loop or a jump; give it a statement of its own"))
		return out
	}
	for _, done := range m.runOrders(a, p, operands) {
		m.jump(a, done, operands.first.block, operands.after)
	}
	return out
}

// runOrders runs the usual order and watches it. Only if effects met there can another order differ.
func (m *machine) runOrders(a *activation, p *path, operands *plan) []*path {
	// What is recalled, or run by a helper, would not be seen.
	memory, helpers, outer := m.reuse.Memory, m.reuse.Helpers, m.order.exploring
	defer func() { m.reuse.Memory, m.reuse.Helpers, m.order.exploring = memory, helpers, outer }()
	if m.reuse.Memory, m.reuse.Helpers = nil, 0; outer == nil {
		m.order.exploring = &exploration{calls: map[callKey]knownCall{}}
	}

	var usual, other *path
	m.choose(p, operands.site, []string{"", ""}, func(p *path, number int) { *[...]**path{&usual, &other}[number] = p })
	s := &scheduler{machine: m, a: a, plan: operands, isNested: outer != nil}
	if usual != nil {
		s.runUsual(usual, operands.start(), nil)
	}
	if other != nil && (usual == nil || s.met) {
		shared, usualOutcomes := m.order.exploring, len(s.done)
		shared.depth++
		s.runOthers(other, operands.start(), nil, true)
		shared.depth--
		s.dropRepeatedOutcomes()
		shared.work += outcomeCost * max(len(s.done)-usualOutcomes, 0)
	}
	return s.done
}

// A scheduler runs the operands of one expression, from one path.
type scheduler struct {
	*machine
	a    *activation
	plan *plan
	// met is set when the effects of two operands have met in the usual order.
	met  bool
	done []*path
	// isNested is set inside a call that another such expression makes.
	isNested bool
	// tried counts the other orders, and seen holds where they have been.
	tried int
	seen  map[key.Key]bool
}

// A madeMove is a move with what it did.
type madeMove struct {
	*move
	*deed
}

// runUsual takes the operands from left to right, but for the moves that meet no other.
func (s *scheduler) runUsual(p *path, next threads, made []madeMove) {
	s.runFree(p, next, func(p *path, next threads) {
		if len(next) == 0 {
			s.finish(p)
			return
		}
		first, outer := next[0], s.order.watching
		did := &deed{memory: p.NewUsage()}
		s.order.watching = did
		paths := s.make(p, first)
		s.order.watching = outer
		did.assume(first.unseen)
		outer.include(did)
		s.met = s.met || did.stops && len(next) > 1 || slices.ContainsFunc(made, func(earlier madeMove) bool {
			return earlier.isUnorderedWith(first) && earlier.deed.meets(did)
		})
		for _, each := range paths {
			s.runUsual(each, next.after(first, first.next), append(slices.Clip(made), madeMove{first, did}))
		}
	})
}

// runOthers takes each order but the usual one. The moves that are asleep have been tried first already,
// and nothing that they meet has happened since.
func (s *scheduler) runOthers(p *path, next threads, asleep []*move, isUsual bool) {
	s.runFree(p, next, func(p *path, next threads) {
		if len(next) == 0 {
			// Without shared data, another order has errors of its own but no other outcome.
			if !isUsual && (s.plan.sharesData || s.isReplay()) {
				s.finish(p)
			}
			return
		}
		awake := slices.DeleteFunc(slices.Clone(next), func(each *move) bool { return slices.Contains(asleep, each) })
		if len(awake) == 0 || isUsual && len(next) == 1 && next[0].strand.fork.outer == nil && !next[0].forksLater {
			return
		}
		if !isUsual && len(awake) > 1 && s.isRepeated(p, next, asleep) {
			return
		}
		s.tried += len(awake) - 1
		s.order.exploring.work += (len(awake) - 1) * (orderCost + min(p.Size(), maxMergedSize)/partsPerCost)
		if s.tried > maxOrders || s.order.exploring.work > maxOrderWork {
			s.fail(s.a, p, s.plan.site, memory.NewFault(diag.Bound,
				"the effects of these operands meet, and they can be evaluated in too many orders; give each call a statement of its own"))
			s.stopped = true
			return
		}
		s.choose(p, s.plan.site, remarksOn(awake, next[0]), func(p *path, number int) {
			chosen := awake[number]
			stillAsleep := slices.DeleteFunc(slices.Concat(asleep, awake[:number]), chosen.meets)
			for _, each := range s.make(p, chosen) {
				s.runOthers(each, next.after(chosen, chosen.next), stillAsleep, isUsual && chosen == next[0])
			}
		})
	})
}

func remarksOn(moves []*move, leftmost *move) []string {
	remarks := make([]string, len(moves))
	for i, each := range moves {
		if each != leftmost {
			remarks[i] = "C leaves the order open, and here " + each.text + " before " + leftmost.text
		}
	}
	return remarks
}

// runFree makes all the moves that meet no other, and hands on each path with the moves that it can make next.
// Making them early shows every error that they can have.
func (s *scheduler) runFree(p *path, next threads, follow func(*path, threads)) {
	for s.goesOn() {
		at := slices.IndexFunc(next, func(each *move) bool { return !each.isContested })
		if at < 0 {
			follow(p, next)
			return
		}
		free := next[at]
		if free.branch != nil {
			s.branchIn(p, next, free, follow)
			return
		}
		paths := s.make(p, free)
		if len(paths) == 0 {
			return
		}
		next = next.after(free, free.next)
		for _, each := range paths[:len(paths)-1] {
			s.runFree(each, next, follow)
		}
		p = paths[len(paths)-1]
	}
}

// branchIn takes a branch by the usual rule, in an activation that only collects where it leads.
func (s *scheduler) branchIn(p *path, next threads, at *move, follow func(*path, threads)) {
	aside := *s.a
	aside.queue, aside.watch = nil, nil
	s.branch(&aside, p, at.block, at.branch)
	for _, each := range slices.Backward(aside.queue) {
		s.runFree(each.path, next.after(at, s.plan.entries[each.block]), follow)
	}
}

func (s *scheduler) make(p *path, next *move) []*path {
	paths := []*path{p}
	for _, instruction := range next.instructions {
		paths = s.stepAll(s.a, paths, instruction, nil)
	}
	return paths
}

func (s *scheduler) finish(p *path) { s.done = append(s.done, s.make(p, &s.plan.checks)...) }
