package counterexample

import (
	"math"
	"slices"

	"floyd/internal/config"
	"floyd/internal/ctype"
	"floyd/internal/diag"
	"floyd/internal/exec"
	"floyd/internal/ir"
	"floyd/internal/libc"
	"floyd/internal/logic"
	"floyd/internal/memory"
	"floyd/internal/memory/bytewise"
	"floyd/internal/prover"
	"floyd/internal/symbolic"
	"floyd/internal/term"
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

// replay runs the code on concrete inputs, with every check on. The tracer may be nil.
func (q *inquiry) replay(from *exec.Origin, choices Choices, tracer *tracer) *run {
	r := &replayer{trialStrategy: trialStrategy{maxDepth: trialDepth}, choices: choices, tracer: tracer, isProved: q.isProved}
	r.machine = exec.New(q.ctx, q.task, exec.Setup{
		Options: exec.Options{Unroll: math.MaxInt, Overflow: true, MallocMayFail: q.options.MallocMayFail, Strict: q.options.Strict},
		Policy: exec.Policy{
			Annotations: replayAnnotations{trialAnnotations{r.isNew}}, Strategy: r, Reporter: r,
			Platform: replayPlatform{replayer: r}, Library: &libc.Symbolic{Implementation: libc.Glibc{}, Input: replayInput{choices: &r.choices}},
		},
		Observer: r, Prover: q.prover,
	})
	if from.Globals == exec.InitialGlobals && !r.machine.Effects.Traits().Abstracts {
		r.maxDepth = exec.MaxDepth // the proof has followed this very run to its error
	} else {
		r.machine.Allow(replayFuel)
	}
	r.machine.Run(from)
	r.isEndless, r.isLost = r.isEndless || r.machine.IsExhausted(), r.isLost || r.machine.IsCutShort()
	return &r.run
}

// isProved is false of an overflow that only the replay checks. The proof always checks a few, such as that of a floating value's conversion.
func (q *inquiry) isProved(met diag.Finding) bool {
	return met.Code != diag.Overflow || q.options.Overflow || slices.ContainsFunc(q.suspects, func(each Suspect) bool { return q.isHit(each, met) })
}

// A replayer is the strategy, the reporter and the observer of a trial that is concrete and follows one path.
type replayer struct {
	run
	trialStrategy
	machine *exec.Machine
	// choices are those that have not been used yet.
	choices Choices
	// isProved reports whether an error is one of the proof too.
	isProved func(diag.Finding) bool
	// recent holds what has been decided lately. The path's trail keeps only what the outside world gave.
	recent recentEvents
	tracer *tracer
}

// Decide ends the replay if the inputs do not say which side is taken.
func (r *replayer) Decide(p *config.Path, _ *ir.Branch, condition *term.Term) (holds, known bool, err error) {
	holds = p.Prove(condition).Status == prover.Proved
	if !holds && p.Prove(term.Not(condition)).Status != prover.Proved {
		r.machine.Stop()
	}
	return holds, true, nil
}

// Cases ends the replay if the inputs do not say which case holds.
func (r *replayer) Cases(p *config.Path, split *memory.Split) ([]*config.Path, error) {
	cases := slices.DeleteFunc(p.Split(split), (*config.Path).IsRefuted)
	if len(cases) > 1 {
		r.machine.Stop()
	}
	return cases, nil
}

func (r *replayer) Choose(p *config.Path, site diag.Site, remarks []string, follow func(*config.Path, int)) {
	number := r.choices.nextWay(len(remarks))
	if p.TakeWay(number, diag.Remark{Message: remarks[number], Site: site}); remarks[number] != "" {
		r.recent.add(config.Event{Way: p.Trail.Way})
	}
	follow(p, number)
}

func (r *replayer) Fail(m *exec.Machine, a *exec.Activation, p *config.Path, site diag.Site, fault *memory.Fault) bool {
	met := diag.Finding{Code: fault.Code, Message: fault.Message(diag.Certain), Site: site}
	// Missing code is no bug of the code that is there.
	if met.Verdict() != diag.Failed || !r.isProved(met) || fault.Code == diag.UndefinedFunction || !p.IsCertain(fault) {
		r.isEndless = r.isEndless || fault.Code == diag.Bound
		r.isLost = r.isLost || !isAboutInvariant(fault.Code)
		return true
	}
	met.Remarks = exec.Remarks(a, fault, site, r.recent.history())
	r.tracer.fail(m, a, p, met, len(r.errors))
	r.errors, r.given = append(r.errors, met), choicesIn(prover.Model{}, p.Trail)
	m.Allow(sequelFuel)
	return true
}

func (*replayer) LooksPast(*memory.Fault) bool { return false }

func (*replayer) Lend(*exec.Machine, *config.Path, exec.Lent) {}

func (r *replayer) Entered(m *exec.Machine, a *exec.Activation, p *config.Path, caller config.Locals) {
	r.tracer.start(m, a, p, caller)
}

func (r *replayer) Stepped(m *exec.Machine, a *exec.Activation, p *config.Path, instruction ir.Instruction) {
	if r.tracer != nil {
		r.tracer.after(m, a, p, instruction)
	}
}

func (r *replayer) Branched(m *exec.Machine, a *exec.Activation, p *config.Path, branch *ir.Branch, holds bool) {
	r.recent.add(config.Event{Branch: branch, Taken: holds})
	r.tracer.branch(m, a, p, branch, holds)
}

// isNew reports whether the run has not met an error yet.
func (r *run) isNew(code diag.Code, site diag.Site) bool {
	return !slices.ContainsFunc(r.errors, func(met diag.Finding) bool { return met.Code == code && met.Site.Same(site) })
}

type replayAnnotations struct{ trialAnnotations }

// Items leaves out the arbitrary rest, which would keep a quantifier from being evaluated.
func (replayAnnotations) Items(inMemory *term.Term) *term.Term {
	if parts := term.Parts(inMemory); len(parts) > 1 {
		return term.Concat(parts[:len(parts)-1]...)
	}
	return inMemory
}

// Assume demands that the inputs, which are given already, bear out what is assumed of them.
func (replayAnnotations) Assume(m *exec.Machine, a *exec.Activation, p *config.Path, assumed *logic.Assertion, out []*config.Path) []*config.Path {
	if a.InContract {
		return append(out, p)
	}
	admits := func(before *memory.State, fact *term.Term) bool {
		return !term.IsGround(fact) || before.Prove(fact).Status == prover.Proved
	}
	return m.Assume(a, p, assumed, admits, out)
}

type replayPlatform struct {
	trialPlatform
	replayer *replayer
}

// MayChange bounds the run, which may wait for ever for a change.
func (r replayPlatform) MayChange() bool {
	r.replayer.machine.Allow(replayFuel)
	return false
}

// Register gives the next of the chosen values, or 0 if the register cannot hold that. A pointer stays unknown.
func (r replayPlatform) Register(p *config.Path, bits ctype.Bits, scalar ctype.Scalar) (symbolic.Value, bool) {
	r.replayer.machine.Allow(replayFuel)
	if scalar.IsAddress() {
		return r.trialPlatform.Register(p, bits, scalar)
	}
	chosen := symbolic.ValueOf(r.replayer.choices.nextInteger())
	if !symbolic.InRange(chosen, scalar).IsTrue() || bits.Width > 0 && !bytewise.Fits(chosen, bits.Width, scalar.Signed()).IsTrue() {
		return symbolic.Value{}, true
	}
	return chosen, true
}

func (replayPlatform) Displace(p *config.Path, pointer, offset symbolic.Value, _ bool) (symbolic.Value, error) {
	return pointer.Plus(p.Wrap(offset, p.Target().Difference.Scalar)), nil
}

type replayInput struct {
	trialInput
	choices *Choices
}

func (r replayInput) Next(p *config.Path, scalar ctype.Scalar) symbolic.Value {
	value := symbolic.ValueOf(r.choices.nextInteger())
	p.Assume(symbolic.InRange(value, scalar))
	return value
}

func (r replayInput) Skip() { r.choices.nextInteger() }

// End empties the input, since no real run reads on.
func (replayInput) End(p *config.Path) { p.Input, p.Endless = config.NoIntegers(), false }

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

// recentEvents are the last that a report can show, so that a long run takes no more memory than a short one.
type recentEvents struct {
	events [exec.MaxBranches]config.Event
	count  int
}

func (r *recentEvents) add(next config.Event) {
	r.events[r.count%len(r.events)] = next
	r.count++
}

// history lists them, oldest first.
func (r *recentEvents) history() (events []*config.Event) {
	for at := max(0, r.count-len(r.events)); at < r.count; at++ {
		events = append(events, &r.events[at%len(r.events)])
	}
	return events
}
