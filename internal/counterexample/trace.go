package counterexample

import (
	"fmt"
	"math"

	"floyd/internal/config"
	"floyd/internal/ctype"
	"floyd/internal/diag"
	"floyd/internal/exec"
	"floyd/internal/ir"
	"floyd/internal/symbolic"
)

// A tracer records the steps of a replay, up to one of its errors. The nil film records nothing.
type tracer struct {
	// lastError counts the errors that come before the one at which the film ends.
	lastError int
	hasEnded  bool
	// count is the number of steps so far. Those from openingSteps up to resume are left out.
	count, resume int
	steps         []diag.Step
	// callers holds, for each call in progress, the variables of the function that made it.
	callers map[*exec.Activation]config.Locals
	objectIndex
}

// stepsOf replays some inputs once to count the steps, and again to keep the first and the last.
func (q *inquiry) stepsOf(concrete *exec.Origin, choices Choices, lastError int) []diag.Step {
	counting := &tracer{lastError: lastError, resume: math.MaxInt, callers: map[*exec.Activation]config.Locals{}}
	q.replay(concrete, choices, counting)
	kept := &tracer{lastError: lastError, resume: counting.count - (diag.MaxSteps - openingSteps), callers: map[*exec.Activation]config.Locals{}}
	q.replay(concrete, choices, kept)
	return kept.steps
}

// addStep adds a step. Say may spell values, as the step's picture does.
func (f *tracer) addStep(m *exec.Machine, a *exec.Activation, p *config.Path, site diag.Site, say func(*picture) string) {
	if f == nil || f.hasEnded || site.Fragment == nil {
		return
	}
	if f.count++; f.count > openingSteps && f.count <= f.resume {
		return
	}
	drawn := f.draw(m, a, p, site)
	step := diag.Step{Site: site, Moment: diag.Moment{Message: say(drawn), Frames: drawn.frames, Objects: drawn.objects}}
	if f.resume > openingSteps && f.count == f.resume+1 {
		step.Skipped = f.resume - openingSteps
	}
	f.steps = append(f.steps, step)
}

func (f *tracer) tell(m *exec.Machine, a *exec.Activation, p *config.Path, site diag.Site, message string) {
	f.addStep(m, a, p, site, func(*picture) string { return message })
}

// start shows the state in which a function starts. Caller holds the variables of the one that called it.
func (f *tracer) start(m *exec.Machine, a *exec.Activation, p *config.Path, caller config.Locals) {
	switch {
	case f == nil:
	case a.Call == nil:
		f.tell(m, a, p, a.Function.Site, "`"+a.Function.Name+"` starts")
	default:
		f.callers[a] = caller
		f.tell(m, a, p, a.Function.Site, "`"+a.Function.Name+"` is called")
	}
}

func (f *tracer) branch(m *exec.Machine, a *exec.Activation, p *config.Path, branch *ir.Branch, holds bool) {
	if f != nil {
		f.tell(m, a, p, branch.Site, fmt.Sprintf("`%s` is %t", branch.Text, holds))
	}
}

func (f *tracer) fail(m *exec.Machine, a *exec.Activation, p *config.Path, met diag.Finding, earlier int) {
	if f != nil && earlier == f.lastError {
		f.tell(m, a, p, met.Site, met.Message)
		f.hasEnded = true
	}
}

// after shows what an instruction has done, if it is something that the source shows.
func (f *tracer) after(m *exec.Machine, a *exec.Activation, p *config.Path, instruction ir.Instruction) {
	becomes := func(site diag.Site, name string, value symbolic.Value, scalar ctype.Scalar) {
		if name != "" {
			f.addStep(m, a, p, site, func(drawn *picture) string { return "`" + name + "` becomes " + drawn.format(value, scalar) })
		}
	}
	switch done := instruction.(type) {
	case *ir.Assign:
		becomes(done.Site, done.Target.Name, p.Slots[done.Target.Slot].Value, done.Target.Scalar)
	case *ir.Load:
		becomes(done.Site, done.Target.Name, p.Slots[done.Target.Slot].Value, done.Target.Scalar)
	case *ir.Store:
		if value, err := m.Eval.Evaluate(p, done.Value); err == nil {
			becomes(done.Site, done.Text, value, done.Scalar)
		}
	case *ir.Copy:
		f.tell(m, a, p, done.Site, "the struct is copied")
	case *ir.Call:
		f.addStep(m, a, p, done.Site, func(drawn *picture) string {
			if done.Target == nil {
				return "`" + done.Callee.Name + "` returns"
			}
			return "`" + done.Callee.Name + "` returns " + drawn.format(p.Slots[done.Target.Slot].Value, done.Target.Scalar)
		})
	}
}
