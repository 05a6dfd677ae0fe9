package reuse

import (
	"maps"

	"floyd/internal/config"
	"floyd/internal/exec"
	"floyd/internal/ir"
)

// A recorder is the exec.RunMemo of one machine, over its task's Cache.
type recorder struct {
	cache *Cache
	// recording is the innermost episode in progress, or nil.
	recording  *episode
	histories  map[place]history
	mayUseRule bool
	// recalled counts the episodes that were not run, and collapsed those among them that a rule stood for.
	recalled, collapsed int
}

// NoteCall implements exec.RunMemo.
func (r *recorder) NoteCall(name ir.Ref, callee *ir.Function) {
	r.recording.enter(enteredAs(name, callee))
}

// NoteAssumption implements exec.RunMemo.
func (r *recorder) NoteAssumption(made exec.Assumption) {
	if r.recording != nil {
		r.recording.assumptions = made.Among(r.recording.assumptions)
	}
}

// Fork implements exec.RunMemo.
func (r *recorder) Fork() exec.RunMemo {
	forked := &recorder{cache: r.cache, histories: maps.Clone(r.histories), mayUseRule: r.mayUseRule}
	if r.recording != nil {
		forked.recording = &episode{}
	}
	return forked
}

// Join implements exec.RunMemo.
func (r *recorder) Join(memo exec.RunMemo) {
	forked := memo.(*recorder)
	r.recalled, r.collapsed = r.recalled+forked.recalled, r.collapsed+forked.collapsed
	r.recording.include(forked.recording)
}

// A history says how some code has fared lately.
type history struct {
	cheap, missed, missedRule int
	// code is worked out on first need.
	code *collapsibleCode
}

func (r *recorder) change(first place, update func(*history)) {
	changed := r.histories[first]
	update(&changed)
	r.histories[first] = changed
}

// capture runs the code that starts at a block. If that is worth remembering, it returns the
// episode, which the caller must pass to remember, and the path as it was before.
func (r *recorder) capture(m *exec.Machine, first place, p *config.Path, run func()) (made *episode, before *config.Path) {
	outer, start, blocks := r.recording, m.Tally(), m.Work()
	if r.histories[first].cheap < patience {
		r.recording, before = &episode{}, p.Fork()
	}
	run()
	made, r.recording = r.recording, outer
	work := m.Work() - blocks
	if before == nil {
		if work >= minRememberedWork && work >= minRememberedWork+p.Size() {
			r.change(first, func(held *history) { held.cheap = 0 })
		}
		return nil, nil
	}
	if end := m.Tally(); work < minRememberedWork+before.Size() || end.Reports != start.Reports || end.ContextUses != start.ContextUses || m.IsCutShort() {
		r.change(first, func(held *history) { held.cheap++ })
		outer.include(made)
		return nil, nil
	}
	r.change(first, func(held *history) { held.cheap = 0 })
	made.work = work
	return made, before
}

func (r *recorder) remember(made *episode) {
	if made.key.body == nil && made.rule == nil {
		r.recording.include(made)
		return
	}
	r.cache.keep(made)
	r.recording.adopt(made)
}

// repeat does what an episode did besides changing its path.
func (r *recorder) repeat(m *exec.Machine, known *episode, p *config.Path) {
	for _, each := range known.assumptions {
		m.RepeatAssumption(p, each)
	}
	r.recalled++
	m.Spend(known.work)
	r.remember(known)
}
