package reuse

import (
	"slices"

	"floyd/internal/config"
	"floyd/internal/exec"
	"floyd/internal/key"
	"floyd/internal/symbolic"
)

// Call implements exec.RunMemo.
func (r *recorder) Call(m *exec.Machine, call exec.Call) []*config.Path {
	a, p, into := call.Activation, call.Path, call.Into
	if results, found := r.recall(m, a, p, into); found {
		return results
	}
	if results, found := r.applyCallRule(m, a, p, into); found {
		return results
	}
	var results []*config.Path
	collapsed := r.collapsed
	made, before := r.capture(m, place{a.Function, a.Function.Body.Blocks[0]}, p, func() { results = call.Run(m) })
	if made == nil {
		return results
	}
	if r.collapsed == collapsed && mayRecall(m, a, made) {
		made.key, made.invariants = r.keyOfCall(m, a, before, into), a.Function.Invariants
		for _, result := range results {
			kept := result.With(result.Clone().In(nil))
			kept.Loop, made.results = nil, append(made.results, kept)
		}
	}
	r.collapseCall(m, made, a, before, into, results)
	r.remember(made)
	return results
}

// recall returns what the very same call gave before.
func (r *recorder) recall(m *exec.Machine, a *exec.Activation, p *config.Path, into symbolic.Value) ([]*config.Path, bool) {
	first := place{a.Function, a.Function.Body.Blocks[0]}
	if r.histories[first].missed >= patience*patience || !r.cache.hasCallLike(callHint{a.Function.Body, p.Facts().ID()}) {
		return nil, false
	}
	for _, known := range r.cache.callsAt(r.keyOfCall(m, a, p, into)) {
		if known == nil || !slices.Equal(known.invariants, a.Function.Invariants) || !mayRecall(m, a, known) {
			continue
		}
		r.change(first, func(held *history) { held.missed = 0 })
		r.repeat(m, known, p)
		results := make([]*config.Path, len(known.results))
		for i, result := range known.results {
			results[i] = result.With(result.In(m.World))
			results[i].Loop = p.Loop
		}
		return results, true
	}
	r.change(first, func(held *history) { held.missed++ })
	return nil, false
}

func (r *recorder) keyOfCall(m *exec.Machine, a *exec.Activation, p *config.Path, into symbolic.Value) callKey {
	w := newViewer(m, a, p, &codeKey{})
	key.Add(w, exec.CallSchema, &exec.Call{Activation: a, Path: p, Into: into})
	p.AddTo(w.Key(r.cache.setting))
	return callKey{callHint{a.Function.Body, p.Facts().ID()}, w.Sum()}
}

// mayRecall reports whether a call would run the same rules now, and be as far from the bound on recursion.
func mayRecall(m *exec.Machine, a *exec.Activation, call *episode) bool {
	return !slices.ContainsFunc(call.entered, func(function entered) bool {
		return a.Caller.IsInside(function.body) || !function.equals(enteredAs(function.ref, m.Program().Function(function.ref)))
	})
}
