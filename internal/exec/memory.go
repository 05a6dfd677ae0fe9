package exec

import (
	"maps"
	"slices"
	"sync"

	"floyd/internal/ir"
	"floyd/internal/key"
	"floyd/internal/logic"
	"floyd/internal/term"
)

// maxRememberedPaths bounds what a Memory holds.
const maxRememberedPaths = 50_000

// A Memory holds what the calls and unrolled loops of one task did when it last ran, in two forms.
//
// A call is recalled exactly (recall.go) if its whole state is the same, and so are the functions
// that it really entered. So execution skips to the first changed function, and skips again
// wherever the state comes out as it did before.
//
// Costly calls and loops are also collapsed (collapse.go) into a rule over their footprint,
// which applies whatever the rest of the state is.
//
// The zero Memory is empty. It serves one run at a time, and all with the same options and lemmas.
type Memory struct {
	mutex sync.Mutex
	// setting says which global is at which address, which a state does not.
	setting           key.Key
	previous, current shelf
}

// A shelf holds the episodes that one run made or used.
type shelf struct {
	calls map[callKey]*episode
	// hints are those of the calls, and are much cheaper to work out than their keys.
	hints map[callHint]bool
	// rules are by the key of their code, and then by that of their footprint.
	rules map[key.Key]map[key.Key]*episode
	kept  map[*episode]bool
	paths int
}

type callHint struct {
	body  *ir.Body
	facts term.ID
}

type callKey struct {
	callHint
	state key.Key
}

// An episode is one run of a call or a loop. It is immutable once it has ended.
type episode struct {
	entered     []entered
	assumptions []assumption
	inner       []*episode
	// work counts the blocks that it would take to run it.
	work int

	// key has a body if the episode can be recalled exactly. Only copies of its results are run.
	key        callKey
	invariants []*logic.Assertion
	results    []*path
	rule       *collapsedRule
}

// An entered function is unchanged if its name still leads to the same rules.
type entered struct {
	body *ir.Body
	ir.Overlay
	ref ir.Ref
}

func enteredAs(ref ir.Ref, function *ir.Function) entered {
	if function == nil {
		return entered{ref: ref}
	}
	return entered{function.Body, function.Overlay, ref}
}

func (e entered) equals(other entered) bool {
	return e.body == other.body && e.Contract == other.Contract && e.ref == other.ref && slices.Equal(e.Invariants, other.Invariants)
}

// enter notes a call. Like include and adopt, it does nothing to nil.
func (e *episode) enter(function entered) {
	if e != nil && !slices.ContainsFunc(e.entered, function.equals) {
		e.entered = append(e.entered, function)
	}
}

// include takes over the calls of a part that is not remembered by itself.
func (e *episode) include(part *episode) {
	if e != nil {
		e.enterAll(part)
		e.inner = append(e.inner, part.inner...)
	}
}

// adopt notes a part that is remembered, so that it lasts as long as the whole.
func (e *episode) adopt(part *episode) {
	if e != nil {
		e.enterAll(part)
		e.inner = append(e.inner, part)
	}
}

func (e *episode) enterAll(part *episode) {
	for _, function := range part.entered {
		e.enter(function)
	}
	for _, each := range part.assumptions {
		e.assumptions = each.among(e.assumptions)
	}
}

// begin starts a run. What the last one did not use is forgotten.
func (memory *Memory) begin(m *machine) {
	memory.previous, memory.setting = memory.current, key.Of(settingSchema, m.program.Globals())
	memory.current = shelf{
		calls: map[callKey]*episode{}, hints: map[callHint]bool{},
		rules: map[key.Key]map[key.Key]*episode{}, kept: map[*episode]bool{},
	}
}

// end finishes a run. One that stopped early, or failed, keeps what it did not get to.
func (memory *Memory) end(isComplete bool, work int) {
	if !isComplete {
		for unused := range memory.previous.kept {
			memory.current.keep(unused)
		}
	}
	memory.previous = shelf{}
	for code, episodes := range memory.current.rules {
		maps.DeleteFunc(episodes, func(_ key.Key, e *episode) bool { return e.work < work/leastShare })
		if len(episodes) == 0 {
			delete(memory.current.rules, code)
		}
	}
}

func (s *shelf) keep(e *episode) {
	if s.kept[e] || s.paths > maxRememberedPaths && e.rule == nil || s.paths > 2*maxRememberedPaths {
		return
	}
	s.kept[e], s.paths = true, s.paths+len(e.results)+1
	if e.key.body != nil && s.calls[e.key] == nil {
		s.calls[e.key], s.hints[e.key.callHint] = e, true
	}
	if rule := e.rule; rule != nil {
		if s.rules[rule.code] == nil {
			s.rules[rule.code] = map[key.Key]*episode{}
		}
		s.rules[rule.code][rule.footprint.Key], s.paths = e, s.paths+len(rule.transitions)
	}
	for _, inner := range e.inner {
		s.keep(inner)
	}
}

func (memory *Memory) keep(e *episode) {
	memory.mutex.Lock()
	defer memory.mutex.Unlock()
	memory.current.keep(e)
}

func (memory *Memory) hasCallLike(hint callHint) bool {
	memory.mutex.Lock()
	defer memory.mutex.Unlock()
	return memory.previous.hints[hint] || memory.current.hints[hint]
}

// callsAt returns this run's episode with a key and the last run's. Either may be nil.
func (memory *Memory) callsAt(key callKey) [2]*episode {
	memory.mutex.Lock()
	defer memory.mutex.Unlock()
	return [...]*episode{memory.current.calls[key], memory.previous.calls[key]}
}
