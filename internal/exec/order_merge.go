package exec

import (
	"slices"

	"floyd/internal/config"
	"floyd/internal/ir"
	"floyd/internal/key"
	"floyd/internal/order"
	"floyd/internal/symbolic"
	"floyd/internal/term"
)

// Orders often lead to the same configuration, as when a recursive function counts its calls or fills a table.
// What follows a configuration depends on nothing else, so it is run once.

// An exploration is what the orders of an outermost expression share with those inside its calls.
type exploration struct {
	// work is what the other orders have cost, and depth counts the expressions that are trying a second.
	work, depth int
	calls       map[repeatKey]knownCall
}

// A knownCall holds the paths that a call returned, and what it did on the way.
type knownCall struct {
	results []*config.Path
	did     *activity
}

var repeatSchema = CallSchema.With(
	key.Omit[Activation]("it can only end a call with a finding, and such a call is not kept", "depth"),
)

// activateOnce is activate for a recursive call, which another order may have made from the same state.
func (m *Machine) activateOnce(a *Activation, p *config.Path, passed arguments) []*config.Path {
	shared := m.watch.exploring
	if shared == nil || shared.depth == 0 || m.watch.restricted != nil || p.Size() > maxMergedSize {
		return m.activate(a, p, passed)
	}
	at, loop := m.keyOfRepeat(a, p, passed.into), p.Loop
	if known, isKnown := shared.calls[at]; isKnown {
		m.watch.activity.include(known.did)
		results := clones(known.results)
		for _, each := range results {
			each.Loop = loop
		}
		return results
	}
	outer, did, before := m.watch.activity, &activity{memory: p.NewUsage()}, m.tally
	m.watch.activity = did
	results := m.activate(a, p, passed)
	m.watch.activity = outer
	outer.include(did)
	if m.tally == before {
		shared.calls[at] = knownCall{clones(results), did}
	}
	return results
}

// A repeatKey identifies a call with all that it starts from.
type repeatKey struct {
	function *ir.Function
	facts    term.ID
	state    key.Key
}

func (m *Machine) keyOfRepeat(a *Activation, p *config.Path, into symbolic.Value) repeatKey {
	w := m.NewView(p)
	key.Add(w, repeatSchema, &Call{a, p, into})
	p.AddTo(&w.Encoder)
	return repeatKey{a.Function, p.Facts().ID(), w.Sum()}
}

func clones(paths []*config.Path) []*config.Path {
	copies := make([]*config.Path, len(paths))
	for i, p := range paths {
		copies[i] = p.Fork()
	}
	return copies
}

// isRepeated reports whether an order has been here before: on the same path, with the same moves to make and asleep.
func (s *scheduler) isRepeated(p *config.Path, next order.Threads, asleep []*order.Move) bool {
	// For one expression with few orders, the join that follows it is cheaper.
	if !s.hasUsual || !s.isNested && s.tried < fewOrders || p.Size() > maxMergedSize {
		return false
	}
	w := s.NewView(p)
	for _, each := range s.plan.Moves {
		w.Flags(slices.Contains(next, each), slices.Contains(asleep, each))
	}
	key.Add(w, PathSchema, p)
	p.AddTo(&w.Encoder)
	at := w.Sum()
	if s.seen[at] {
		return true
	}
	if s.seen == nil {
		s.seen = map[key.Key]bool{}
	}
	s.seen[at] = true
	return false
}

// dropRepeatedOutcomes keeps one path for each way in which the operands end.
func (s *scheduler) dropRepeatedOutcomes() {
	live := len(s.a.Function.Body.Variables) + s.plan.After.LiveTemporaries
	s.done = slices.DeleteFunc(s.done, func(p *config.Path) bool {
		clear(p.Slots[min(live, len(p.Slots)):])
		return s.isRepeated(p, nil, nil)
	})
}
