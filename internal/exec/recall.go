package exec

import (
	"maps"
	"slices"

	"floyd/internal/ir"
	"floyd/internal/key"
	"floyd/internal/symbolic"
)

// Limits that keep remembering much cheaper than running.
const (
	// minRememberedWork is how many blocks a call must run, beyond the size of its state.
	minRememberedWork = 24
	// patience is how often in a row recording some code, or looking it up, may be in vain.
	patience = 8
)

// A tally counts what may keep a stretch of execution from being remembered.
type tally struct {
	// objections counts the times that there was something to report, and ties
	// those that execution did something else that cannot be recalled.
	objections, ties int
	assumed          int
	// recalled counts the episodes that were not run, and collapsed those among them that a rule stood for.
	recalled, collapsed int
}

func (t tally) plus(other tally) tally {
	return tally{t.objections + other.objections, t.ties + other.ties, t.assumed + other.assumed, t.recalled + other.recalled, t.collapsed + other.collapsed}
}

// A recollection is one machine's dealings with its task's Memory.
type recollection struct {
	// recording is the innermost episode in progress, or nil.
	recording *episode
	// habits are by the first block of a function or a loop.
	habits     map[place]habit
	mayUseRule bool
}

// A habit says how some code has fared lately.
type habit struct {
	cheap, missed, missedRule int
	// code is worked out on first need.
	code *collapsibleCode
}

func (r *recollection) fork() recollection {
	forked := recollection{habits: maps.Clone(r.habits), mayUseRule: r.mayUseRule}
	if r.recording != nil {
		forked.recording = &episode{}
	}
	return forked
}

// verifyWithReuse returns a machine that has run the task. A collapsed rule leaves no trail, so a task
// that fails after using one is run again without. Its report is then exactly that of a clean run.
func verifyWithReuse(task Task, newMachine func() *machine) *machine {
	m, memory := newMachine(), task.Reuse.Memory
	if memory != nil {
		memory.begin(m)
		defer func() { memory.end(!m.hasFailed(), m.blocks) }()
	}
	for mayUseRule := true; ; mayUseRule = false {
		if m.reuse, m.mayUseRule = task.Reuse, mayUseRule; memory != nil {
			m.habits = map[place]habit{}
		}
		m.verify(task)
		if m.collapsed == 0 || !m.hasFailed() || m.ctx.Err() != nil {
			return m
		}
		provers := m.provers
		m = newMachine()
		m.provers = provers
	}
}

func (m *machine) hasFailed() bool {
	return slices.ContainsFunc(m.findings, func(found Finding) bool { return !found.Warning })
}

// activateOrRecall is activate, by way of the task's memory.
func (m *machine) activateOrRecall(a *activation, p *path, passed arguments, isRecursive bool) []*path {
	if isRecursive {
		return m.activateOnce(a, p, passed)
	}
	if m.reuse.Memory == nil || passed.structs != nil {
		return m.activate(a, p, passed)
	}
	if results, found := m.recall(a, p, passed.into); found {
		return results
	}
	if results, found := m.applyCallRule(a, p, passed.into); found {
		return results
	}
	var results []*path
	collapsed := m.collapsed
	made, before := m.record(place{a.function, a.function.Body.Blocks[0]}, p, func() { results = m.activate(a, p, passed) })
	if made == nil {
		return results
	}
	if m.collapsed == collapsed && m.mayRecall(a, made) {
		made.key, made.invariants = m.keyOfCall(a, before, passed.into), a.function.Invariants
		for _, result := range results {
			kept := result.with(result.Clone().In(nil))
			kept.loop, made.results = nil, append(made.results, kept)
		}
	}
	m.collapseCall(made, a, before, passed.into, results)
	m.remember(made)
	return results
}

// record runs the code that starts at a block. If that is worth remembering, it returns the
// episode, which the caller must pass to remember, and the path as it was before.
func (m *machine) record(first place, p *path, run func()) (made *episode, before *path) {
	outer, start, blocks := m.recording, m.tally, m.blocks
	if m.habits[first].cheap < patience {
		m.recording, before = &episode{}, p.clone()
	}
	run()
	made, m.recording = m.recording, outer
	work := m.blocks - blocks
	if before == nil {
		if work >= minRememberedWork && work >= minRememberedWork+p.Size() {
			m.change(first, func(h *habit) { h.cheap = 0 })
		}
		return nil, nil
	}
	if work < minRememberedWork+before.Size() || m.objections != start.objections || m.ties != start.ties || m.stopped || m.ctx.Err() != nil {
		m.change(first, func(h *habit) { h.cheap++ })
		outer.include(made)
		return nil, nil
	}
	m.change(first, func(h *habit) { h.cheap = 0 })
	made.work = work
	return made, before
}

func (m *machine) change(first place, update func(*habit)) {
	changed := m.habits[first]
	update(&changed)
	m.habits[first] = changed
}

func (m *machine) remember(made *episode) {
	if made.key.body == nil && made.rule == nil {
		m.recording.include(made)
		return
	}
	m.reuse.Memory.keep(made)
	m.recording.adopt(made)
}

// relive does what an episode did besides changing its path.
func (m *machine) relive(known *episode, p *path) {
	for _, each := range known.assumptions {
		m.addAssumption(assumption{each.site, p.loop.task(), each.satisfied})
	}
	m.recalled, m.blocks = m.recalled+1, m.blocks+known.work
	m.remember(known)
}

// recall returns what the very same call gave before.
func (m *machine) recall(a *activation, p *path, into symbolic.Value) ([]*path, bool) {
	first := place{a.function, a.function.Body.Blocks[0]}
	if m.habits[first].missed >= patience*patience || !m.reuse.Memory.hasCallLike(callHint{a.function.Body, p.Facts().ID()}) {
		return nil, false
	}
	for _, known := range m.reuse.Memory.callsAt(m.keyOfCall(a, p, into)) {
		if known == nil || !slices.Equal(known.invariants, a.function.Invariants) || !m.mayRecall(a, known) {
			continue
		}
		m.change(first, func(h *habit) { h.missed = 0 })
		m.relive(known, p)
		results := make([]*path, len(known.results))
		for i, result := range known.results {
			results[i] = result.with(result.In(m.world))
			results[i].loop = p.loop
		}
		return results, true
	}
	m.change(first, func(h *habit) { h.missed++ })
	return nil, false
}

func (m *machine) keyOfCall(a *activation, p *path, into symbolic.Value) callKey {
	w := m.viewer(a, p, &codeKey{})
	key.Add(w, recallSchema, &callStart{a, p, into})
	p.AddTo(w.Key(m.reuse.Memory.setting))
	return callKey{callHint{a.function.Body, p.Facts().ID()}, w.Sum()}
}

// mayRecall reports whether a call would run the same rules now, and be as far from the bound on recursion.
func (m *machine) mayRecall(a *activation, call *episode) bool {
	return !slices.ContainsFunc(call.entered, func(function entered) bool {
		return a.caller.isInside(function.body) || !function.equals(enteredAs(function.ref, m.program.Function(function.ref)))
	})
}

// isInside reports whether the activation or one of its callers runs a body.
func (a *activation) isInside(body *ir.Body) bool {
	for ; a != nil && body != nil; a = a.caller {
		if a.function.Body == body {
			return true
		}
	}
	return false
}
