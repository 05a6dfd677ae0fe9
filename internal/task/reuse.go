package task

import (
	"floyd/internal/key"
	"floyd/internal/reuse"
	"floyd/internal/task/plan"
	"floyd/internal/term"
	"floyd/internal/verify"
)

// A setting is what a proof depends on besides its code and its state: our version,
// the options, the prover and the lemmas.
type setting = key.Key

func settingOf(preamble []byte, lemmas []*term.Lemma) setting {
	e := key.New().Text("setting").Text(string(preamble))
	key.Add(e, key.Whole, &lemmas)
	return e.Sum()
}

// A callCache holds the calls that a task made when it last ran.
type callCache struct {
	setting setting
	reuse.Cache
}

// reuseFor says what a job may take from earlier rounds. It must be called before any job runs.
func (e *Engine) reuseFor(running *plan.Job, helpers int) verify.Reuse {
	allowed := verify.Reuse{Helpers: helpers}
	keepsProofs := !e.isOneOff || e.store.Disk != nil
	if running.Kind == plan.Lemma || !keepsProofs {
		return allowed
	}
	under := settingOf(e.preamble, running.Closure.Statements)
	allowed.Proofs = e.proofs.Under(under)
	if e.isOneOff || !running.RunsCallees() {
		delete(e.calls, running.ID)
		return allowed
	}
	calls := e.calls[running.ID]
	if calls == nil || calls.setting != under {
		calls = &callCache{setting: under}
		e.calls[running.ID] = calls
	}
	allowed.Cache = &calls.Cache
	return allowed
}
