package reuse

import (
	"maps"
	"slices"
	"sync"

	"floyd/internal/config"
	"floyd/internal/exec"
	"floyd/internal/ir"
	"floyd/internal/key"
	"floyd/internal/logic"
	"floyd/internal/term"
)

// A Cache holds what the calls and unrolled loops of one task did when it last ran, in two forms.
//
// A call is recalled exactly (call.go) if its whole state is the same, and so are the functions
// that it really entered. So execution skips to the first changed function, and skips again
// wherever the state comes out as it did before.
//
// Costly calls and loops are also collapsed (collapse.go) into a rule over their footprint,
// which applies whatever the rest of the state is.
//
// The zero Cache is empty. It serves one run at a time, and all with the same options and lemmas.
type Cache struct {
	mutex sync.Mutex
	// setting says which global and which function is at which address, which a state does not.
	setting           key.Key
	previous, current generation
}

// A generation holds the episodes that one run made or used.
type generation struct {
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
	assumptions []exec.Assumption
	inner       []*episode
	// work counts the blocks that it would take to run it.
	work int

	// key has a body if the episode can be recalled exactly. Only copies of its results are run.
	key        callKey
	invariants []*logic.Assertion
	results    []*config.Path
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
		e.assumptions = each.Among(e.assumptions)
	}
}

// begin starts a run. What the last one did not use is forgotten.
func (c *Cache) begin(program ir.Program) {
	c.previous, c.setting = c.current, new(key.Encoder).Key(key.Of(settingSchema, program.Globals())).Key(key.Of(key.Whole, program.Linkage())).Sum()
	c.current = generation{
		calls: map[callKey]*episode{}, hints: map[callHint]bool{},
		rules: map[key.Key]map[key.Key]*episode{}, kept: map[*episode]bool{},
	}
}

// end finishes a run. One that stopped early, or failed, keeps what it did not get to.
func (c *Cache) end(isComplete bool, work int) {
	if !isComplete {
		for unused := range c.previous.kept {
			c.current.keep(unused)
		}
	}
	c.previous = generation{}
	for code, episodes := range c.current.rules {
		maps.DeleteFunc(episodes, func(_ key.Key, e *episode) bool { return e.work < work/leastShare })
		if len(episodes) == 0 {
			delete(c.current.rules, code)
		}
	}
}

func (s *generation) keep(e *episode) {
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

func (c *Cache) keep(e *episode) {
	c.mutex.Lock()
	defer c.mutex.Unlock()
	c.current.keep(e)
}

func (c *Cache) hasCallLike(hint callHint) bool {
	c.mutex.Lock()
	defer c.mutex.Unlock()
	return c.previous.hints[hint] || c.current.hints[hint]
}

// callsAt returns this run's episode with a key and the last run's. Either may be nil.
func (c *Cache) callsAt(key callKey) [2]*episode {
	c.mutex.Lock()
	defer c.mutex.Unlock()
	return [...]*episode{c.current.calls[key], c.previous.calls[key]}
}
