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

// A tracer records the steps of a replay, up to one of its errors. The nil tracer records nothing.
type tracer struct {
	// lastError counts the errors that come before the one at which the trace ends.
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

// addStep adds a step. Say may format values, as the step's picture does.
func (t *tracer) addStep(m *exec.Machine, a *exec.Activation, p *config.Path, site diag.Site, say func(*picture) string) {
	if t == nil || t.hasEnded || site.Fragment == nil {
		return
	}
	if t.count++; t.count > openingSteps && t.count <= t.resume {
		return
	}
	drawn := t.draw(m, a, p, site)
	step := diag.Step{Site: site, Moment: diag.Moment{Message: say(drawn), Frames: drawn.frames, Objects: drawn.objects}}
	if t.resume > openingSteps && t.count == t.resume+1 {
		step.Skipped = t.resume - openingSteps
	}
	t.steps = append(t.steps, step)
}

func (t *tracer) tell(m *exec.Machine, a *exec.Activation, p *config.Path, site diag.Site, message string) {
	t.addStep(m, a, p, site, func(*picture) string { return message })
}

// start shows the state in which a function starts. Caller holds the variables of the one that called it.
func (t *tracer) start(m *exec.Machine, a *exec.Activation, p *config.Path, caller config.Locals) {
	switch {
	case t == nil:
	case a.Call == nil:
		t.tell(m, a, p, a.Function.Site, "`"+a.Function.Name+"` starts")
	default:
		t.callers[a] = caller
		t.tell(m, a, p, a.Function.Site, "`"+a.Function.Name+"` is called")
	}
}

func (t *tracer) branch(m *exec.Machine, a *exec.Activation, p *config.Path, branch *ir.Branch, holds bool) {
	if t != nil {
		t.tell(m, a, p, branch.Site, fmt.Sprintf("`%s` is %t", branch.Text, holds))
	}
}

func (t *tracer) fail(m *exec.Machine, a *exec.Activation, p *config.Path, met diag.Finding, earlier int) {
	if t != nil && earlier == t.lastError {
		t.tell(m, a, p, met.Site, met.Message)
		t.hasEnded = true
	}
}

// after shows what an instruction has done, if it is something that the source shows.
func (t *tracer) after(m *exec.Machine, a *exec.Activation, p *config.Path, instruction ir.Instruction) {
	becomes := func(site diag.Site, name string, value symbolic.Value, scalar ctype.Scalar) {
		if name != "" {
			t.addStep(m, a, p, site, func(drawn *picture) string { return "`" + name + "` becomes " + drawn.format(value, scalar) })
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
		t.tell(m, a, p, done.Site, "the struct is copied")
	case *ir.Call:
		t.addStep(m, a, p, done.Site, func(drawn *picture) string {
			returns := "`" + done.Callee.Name + "` returns"
			if done.Pointer != nil {
				returns = "the call returns"
			}
			if done.Target == nil {
				return returns
			}
			return returns + " " + drawn.format(p.Slots[done.Target.Slot].Value, done.Target.Scalar)
		})
	}
}
