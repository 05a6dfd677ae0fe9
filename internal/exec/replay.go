package exec

import (
	"math"
	"slices"
	"strings"

	"floyd/internal/diag"
	"floyd/internal/memory"
	"floyd/internal/prover"
)

// A replay may run for replayFuel blocks, and for sequelFuel after an annotation has failed.
const (
	replayFuel = 300_000
	sequelFuel = 20_000
	trialDepth = 2000
)

// A run is what a replay has found.
type run struct {
	// errors are in order. All but the last are annotations that do not hold.
	errors []diag.Finding
	// given is what the outside world gave, up to the last error.
	given Choices
	// isEndless is set if it ran out of fuel, and isLost if it could not be followed to its end.
	isEndless, isLost bool
}

// replay runs the code on concrete inputs, with every check on.
func (q *inquiry) replay(from *origin, choices Choices, camera *film) *run {
	found := &run{}
	options := Options{Unroll: math.MaxInt, Overflow: true, MallocMayFail: q.options.MallocMayFail, Strict: q.options.Strict}
	m := q.startTrial(&trial{fuel: replayFuel, maxDepth: trialDepth, choices: &choices, film: camera}, q.concrete, options)
	if from.known == initial && !m.overallEffects().abstracts {
		m.trial.fuel, m.trial.maxDepth = math.MaxInt, maxDepth // the proof has followed this very run to its error
	}
	m.trial.checks = func(code diag.Code, site diag.Site) bool {
		return !slices.ContainsFunc(found.errors, func(met diag.Finding) bool { return met.Code == code && sameSite(met.Site, site) })
	}
	m.trial.meet = func(a *activation, p *path, site diag.Site, fault *memory.Fault) {
		met := diag.Finding{Code: fault.Code, Message: asCertain(fault.Message(diag.Certain)), Site: site}
		isBeyondProof := fault.Code == diag.Overflow && !q.options.Overflow
		// Missing code is no bug of the code that is there.
		if met.Verdict() != diag.Failed || isBeyondProof || fault.Code == diag.UndefinedFunction || !p.IsCertain(fault) {
			found.isEndless = found.isEndless || fault.Code == diag.Bound
			found.isLost = found.isLost || !isAboutInvariant(fault.Code)
			return
		}
		met.Remarks = m.remarks(a, p, fault, site, nil)
		camera.fail(m, a, p, met, len(found.errors))
		found.errors, found.given = append(found.errors, met), choicesIn(prover.Model{}, p.trail)
		m.trial.fuel = min(m.trial.fuel, sequelFuel)
	}
	m.runFrom(from.with(from.path.clone()))
	found.isEndless, found.isLost = found.isEndless || m.trial.fuel < 0, found.isLost || m.stopped
	return found
}

// sequelTo says how a run went on after an invariant failed, and whether that shows a bug in the code.
func (r *run) sequelTo(invariant int) (sequel []diag.Remark, isBug bool) {
	say := func(message string) []diag.Remark {
		return []diag.Remark{{Message: message, Site: r.errors[invariant].Site}}
	}
	for _, later := range r.errors[invariant+1:] {
		if !isAboutInvariant(later.Code) {
			return []diag.Remark{{Message: "the run goes on, and then " + later.Message, Site: later.Site}}, true
		}
	}
	switch {
	case r.isEndless:
		return say("a run with these inputs breaks the invariant, and does not seem to end"), false
	case r.isLost:
		return say("a run with these inputs breaks the invariant, and was not followed to its end"), false
	}
	return say("a run with these inputs breaks the invariant and nothing else, so the invariant may be what is wrong"), false
}

var certainties = strings.NewReplacer(
	"integers may be ", "integers are ", " does not follow: ", " fails: ", "` may not hold", "` is false", "the assertion may fail", "the assertion fails",
	" may not have been ", " has not been ", " may not be ", " is not ", " may be ", " is ", " may have ", " has ",
	" may not fit ", " does not fit ", " may not hold ", " does not hold ",
)

// asCertain rewords what a proof says of some run as what one run did.
func asCertain(message string) string { return certainties.Replace(message) }
