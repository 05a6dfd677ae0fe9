package exec

import (
	"fmt"
	"math"

	"floyd/internal/ctype"
	"floyd/internal/diag"
	"floyd/internal/ir"
	"floyd/internal/symbolic"
)

// openingSteps is how many of the steps that are kept of a long run come from its start.
const openingSteps = diag.MaxSteps / 5

// A film records the steps of a replay, up to one of its errors. The nil film records nothing.
type film struct {
	// lastError counts the errors that come before the one at which the film ends.
	lastError int
	hasEnded  bool
	// count is the number of steps so far. Those from openingSteps up to resume are left out.
	count, resume int
	steps         []diag.Step
	// callers holds, for each call in progress, the variables of the function that made it.
	callers map[*activation]locals
	album
}

// stepsOf replays some inputs once to count the steps, and again to keep the first and the last.
func (q *inquiry) stepsOf(concrete *origin, choices Choices, lastError int) []diag.Step {
	counting := &film{lastError: lastError, resume: math.MaxInt, callers: map[*activation]locals{}}
	q.replay(concrete, choices, counting)
	kept := &film{lastError: lastError, resume: counting.count - (diag.MaxSteps - openingSteps), callers: map[*activation]locals{}}
	q.replay(concrete, choices, kept)
	return kept.steps
}

// filming returns the machine's film, or nil.
func (m *machine) filming() *film {
	if m.trial == nil {
		return nil
	}
	return m.trial.film
}

// shoot adds a step. Say may spell values, as the step's picture does.
func (f *film) shoot(m *machine, a *activation, p *path, site diag.Site, say func(*picture) string) {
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

func (f *film) tell(m *machine, a *activation, p *path, site diag.Site, message string) {
	f.shoot(m, a, p, site, func(*picture) string { return message })
}

// start shows the state in which a function starts. Caller holds the variables of the one that called it.
func (f *film) start(m *machine, a *activation, p *path, caller locals) {
	switch {
	case f == nil:
	case a.call == nil:
		f.tell(m, a, p, a.function.Site, "`"+a.function.Name+"` starts")
	default:
		f.callers[a] = caller
		f.tell(m, a, p, a.function.Site, "`"+a.function.Name+"` is called")
	}
}

func (f *film) branch(m *machine, a *activation, p *path, branch *ir.Branch, holds bool) {
	if f != nil {
		f.tell(m, a, p, branch.Site, fmt.Sprintf("`%s` is %t", branch.Text, holds))
	}
}

func (f *film) fail(m *machine, a *activation, p *path, met diag.Finding, earlier int) {
	if f != nil && earlier == f.lastError {
		f.tell(m, a, p, met.Site, met.Message)
		f.hasEnded = true
	}
}

// after shows what an instruction has done, if it is something that the source shows.
func (f *film) after(m *machine, a *activation, p *path, instruction ir.Instruction) {
	becomes := func(site diag.Site, name string, value symbolic.Value, scalar ctype.Scalar) {
		if name != "" {
			f.shoot(m, a, p, site, func(drawn *picture) string { return "`" + name + "` becomes " + drawn.spell(value, scalar) })
		}
	}
	switch done := instruction.(type) {
	case *ir.Assign:
		becomes(done.Site, done.Target.Name, p.slots[done.Target.Slot].value, done.Target.Scalar)
	case *ir.Load:
		becomes(done.Site, done.Target.Name, p.slots[done.Target.Slot].value, done.Target.Scalar)
	case *ir.Store:
		if value, err := m.evaluate(p, done.Value); err == nil {
			becomes(done.Site, done.Text, value, done.Scalar)
		}
	case *ir.Copy:
		f.tell(m, a, p, done.Site, "the struct is copied")
	case *ir.Call:
		f.shoot(m, a, p, done.Site, func(drawn *picture) string {
			if done.Target == nil {
				return "`" + done.Callee.Name + "` returns"
			}
			return "`" + done.Callee.Name + "` returns " + drawn.spell(p.slots[done.Target.Slot].value, done.Target.Scalar)
		})
	}
}
