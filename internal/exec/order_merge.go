package exec

import (
	"slices"

	"floyd/internal/key"
	"floyd/internal/symbolic"
)

// Orders often lead to the same configuration, as when a recursive function counts its calls or fills a table.
// What follows a configuration depends on nothing else, so it is run once.

// An exploration is what the orders of an outermost expression share with those inside its calls.
type exploration struct {
	// work is what the other orders have cost, and depth counts the expressions that are trying one.
	work, depth int
	calls       map[callKey]knownCall
}

// A knownCall holds the paths that a call returned, and what it did on the way.
type knownCall struct {
	results []*path
	did     *deed
}

// maxMergedSize is the size of a state beyond which a key costs more than it is likely to save.
const maxMergedSize = 10_000

var repeatSchema = recallSchema.With(
	key.Omit[activation]("it can only end a call with a finding, and such a call is not kept", "depth"),
)

func (m *machine) mayMerge(p *path) bool { return !m.isReplay() && p.Size() <= maxMergedSize }

// activateOnce is activate for a recursive call, which another order may have made from the same state.
func (m *machine) activateOnce(a *activation, p *path, passed arguments) []*path {
	shared := m.order.exploring
	if shared == nil || shared.depth == 0 || passed.structs != nil || m.order.restricted != nil || !m.mayMerge(p) {
		return m.activate(a, p, passed)
	}
	at, loop := m.keyOfRepeat(a, p, passed.into), p.loop
	if known, isKnown := shared.calls[at]; isKnown {
		m.order.watching.include(known.did)
		results := clones(known.results)
		for _, each := range results {
			each.loop = loop
		}
		return results
	}
	outer, did, before := m.order.watching, &deed{memory: p.NewUsage()}, m.tally
	m.order.watching = did
	results := m.activate(a, p, passed)
	m.order.watching = outer
	outer.include(did)
	if m.tally == before {
		shared.calls[at] = knownCall{clones(results), did}
	}
	return results
}

func (m *machine) keyOfRepeat(a *activation, p *path, into symbolic.Value) callKey {
	w := m.viewer(a, p, &codeKey{})
	key.Add(w, repeatSchema, &callStart{a, p, into})
	p.AddTo(&w.Encoder)
	return callKey{callHint{a.function.Body, p.Facts().ID()}, w.Sum()}
}

func clones(paths []*path) []*path {
	copies := make([]*path, len(paths))
	for i, p := range paths {
		copies[i] = p.clone()
	}
	return copies
}

// isRepeated reports whether an order has been here before: on the same path, with the same moves to make and asleep.
func (s *scheduler) isRepeated(p *path, next threads, asleep []*move) bool {
	// For one expression with few orders, the join that follows it is cheaper.
	if !s.isNested && s.tried < fewOrders || !s.mayMerge(p) {
		return false
	}
	w := s.viewer(s.a, p, &codeKey{})
	for _, each := range s.plan.moves {
		w.Flags(slices.Contains(next, each), slices.Contains(asleep, each))
	}
	key.Add(w, pathSchema, p)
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
	live := len(s.a.function.Body.Variables) + s.plan.after.LiveTemporaries
	s.done = slices.DeleteFunc(s.done, func(p *path) bool {
		clear(p.slots[min(live, len(p.slots)):])
		return s.isRepeated(p, nil, nil)
	})
}
