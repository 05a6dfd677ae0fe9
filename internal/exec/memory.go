package exec

import (
	"slices"
	"sync"

	"floyd/internal/heap"
	"floyd/internal/rules"
	"floyd/internal/rules/spec"
)

// Limits on what a Memory holds.
const (
	// maxRememberedDepth is the depth of the deepest calls that are remembered.
	maxRememberedDepth = 2
	// minRememberedWork is how many blocks a call must run to be worth remembering.
	minRememberedWork = 24
	// maxCheapCalls is how often a function may do less before it is no longer looked up.
	maxCheapCalls      = 64
	maxRememberedPaths = 100_000
)

// A Memory holds what the calls of one task did the last time that it ran. A call of a function
// without a contract is not run again from the same state, unless one of the functions that it
// really entered has changed. So after an edit, execution skips to the first changed function,
// and skips again wherever the state comes out as it did before.
//
// The zero Memory is empty. It serves one run at a time, and all with the same options and lemmas.
type Memory struct {
	mutex sync.Mutex
	// setting covers what calls depend on besides their state.
	setting           heap.Key
	previous, current map[callKey]*remembered
	paths             int
}

type callKey struct {
	body  *rules.Body
	state heap.Key
}

// A remembered call is immutable once it has returned.
type remembered struct {
	key     callKey
	entered []entered
	inner   []*remembered
	// results are never run themselves, only their copies.
	results []*path
}

// An entered function is unchanged if its name still leads to the same rules.
type entered struct {
	ref      rules.Ref
	body     *rules.Body
	contract *spec.Contract
}

func (m *machine) resolve(ref rules.Ref) entered {
	if function := m.program.Function(ref); function != nil {
		return entered{ref, function.Body, function.Contract}
	}
	return entered{ref: ref}
}

// begin starts a run. What the last one did not use is forgotten.
func (memory *Memory) begin(m *machine) {
	var w heap.Spelling
	for _, global := range m.program.Globals() {
		w.Text(global.Name)
		if global.Site.Fragment != nil {
			w.Text(global.Site.Fragment.Unit)
		}
	}
	w.Flags(m.overallEffects().speaksOfInput, m.overallEffects().speaksOfOutput)
	if setting := w.Key(); setting != memory.setting {
		memory.setting, memory.current = setting, nil
	}
	memory.previous, memory.current, memory.paths = memory.current, map[callKey]*remembered{}, 0
}

// end finishes a run. One that stopped early, or failed, keeps what it did not get to.
func (memory *Memory) end(isComplete bool) {
	if !isComplete {
		for _, call := range memory.previous {
			memory.keep(call)
		}
	}
	memory.previous = nil
}

func (memory *Memory) keep(call *remembered) {
	if memory.current[call.key] == nil && memory.paths < maxRememberedPaths {
		memory.current[call.key], memory.paths = call, memory.paths+len(call.results)+1
		for _, inner := range call.inner {
			memory.keep(inner)
		}
	}
}

func (memory *Memory) find(key callKey, isValid func(*remembered) bool) *remembered {
	memory.mutex.Lock()
	defer memory.mutex.Unlock()
	for _, call := range [...]*remembered{memory.current[key], memory.previous[key]} {
		if call != nil && isValid(call) {
			memory.keep(call)
			return call
		}
	}
	return nil
}

func (memory *Memory) add(call *remembered) {
	memory.mutex.Lock()
	defer memory.mutex.Unlock()
	memory.keep(call)
}

// activateOrRecall is activate, by way of the task's memory.
func (m *machine) activateOrRecall(a *activation, p *path, passed arguments) []*path {
	memory := m.reuse.Memory
	if memory == nil || a.depth > maxRememberedDepth || passed.structs != nil || m.cheapCalls[a.function] > maxCheapCalls || !p.IsSmall() {
		return m.activate(a, p, passed)
	}
	key := m.keyOfCall(a, p, passed.into)
	if known := memory.find(key, func(call *remembered) bool { return m.mayRecall(a, call) }); known != nil {
		m.cheapCalls[a.function], m.recalled = 0, m.recalled+1
		m.noteInner(known)
		results := make([]*path, len(known.results))
		for i, result := range known.results {
			results[i] = result.with(result.In(m.world))
			results[i].loop = p.loop
		}
		return results
	}
	call := &remembered{key: key, entered: []entered{m.resolve(a.call.Callee)}}
	m.recording = append(m.recording, call)
	ties, blocks := m.objections+m.ties, m.blocks
	results := m.activate(a, p, passed)
	m.recording = m.recording[:len(m.recording)-1]

	if m.blocks-blocks < minRememberedWork {
		m.cheapCalls[a.function]++
	} else if m.objections+m.ties == ties && m.ctx.Err() == nil && m.mayRecall(a, call) {
		for _, result := range results {
			kept := result.with(result.Clone().In(nil))
			kept.loop, call.results = nil, append(call.results, kept)
		}
		m.cheapCalls[a.function] = 0
		memory.add(call)
		m.noteInner(call)
	}
	return results
}

func (m *machine) keyOfCall(a *activation, p *path, into heap.Value) callKey {
	w := &m.spelling
	w.Reset()
	for _, argument := range a.arguments {
		w.Value(argument)
	}
	w.Value(into)
	w.Terms(p.in, p.out)
	w.Flags(p.endless, p.silent, p.unchecked, a.call.Target != nil)
	w.Numbers(int64(a.depth), int64(p.frames))
	w.State(p.State)
	return callKey{a.function.Body, w.Key()}
}

// mayRecall reports whether a call would run the same rules now, and be as far from the bound on recursion.
func (m *machine) mayRecall(a *activation, call *remembered) bool {
	return !slices.ContainsFunc(call.entered, func(function entered) bool {
		for outer := a.caller; outer != nil; outer = outer.caller {
			if function.body != nil && outer.function.Body == function.body {
				return true
			}
		}
		return m.resolve(function.ref) != function
	})
}

// noteEntry tells the calls that are being recorded of a function that they enter.
func (m *machine) noteEntry(ref rules.Ref) {
	for _, call := range m.recording {
		if !slices.ContainsFunc(call.entered, func(function entered) bool { return function.ref == ref }) {
			call.entered = append(call.entered, m.resolve(ref))
		}
	}
}

func (m *machine) noteInner(inner *remembered) {
	if len(m.recording) == 0 {
		return
	}
	outer := m.recording[len(m.recording)-1]
	outer.inner = append(outer.inner, inner)
	for _, function := range inner.entered {
		m.noteEntry(function.ref)
	}
}
