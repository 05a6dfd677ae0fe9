package exec

import (
	"floyd/internal/config"
	"floyd/internal/effect"
	"floyd/internal/ir"
	"floyd/internal/memory"
)

// watches is what a machine is watching, for the sake of orders of evaluation and of the claims of declarations.
type watches struct {
	// activity takes what the code that is being run does, or is nil.
	activity *activity
	// restricted is the innermost call whose restricted pointers are being watched, or nil.
	restricted *restrictedCall
	// exploring belongs to the outermost expression in progress whose order is open, or is nil.
	exploring *exploration
}

// isOn reports whether all code must really be run here: what a memo skips, or a helper runs, would not be seen.
func (w *watches) isOn() bool { return w.activity != nil || w.restricted != nil || w.exploring != nil }

// An activity is what some code did on all of its paths. The reads and writes of its Set are those that memory does not show.
type activity struct {
	effect.Set
	memory *memory.Usage
}

// noteActivity notes what an instruction is about to do, if an operand is being watched.
func (m *Machine) noteActivity(p *config.Path, instruction ir.Instruction) {
	did := m.watch.activity
	m.Effects.EachAccess(instruction, func(address ir.Expr, size int64, isWrite bool) { m.noteAccess(p, address, size, isWrite) })
	if call, isCall := instruction.(*ir.Call); isCall && m.task.Program.Function(call.Callee) == nil {
		found := m.Effects.Of(call, nil)
		did.assume(effect.Set{Input: found.Input, Output: found.Output, Stops: found.Stops})
	}
}

func (m *Machine) noteAccess(p *config.Path, address ir.Expr, size int64, isWrite bool) {
	if value, err := m.Eval.Evaluate(p, address); err == nil {
		p.NoteUse(m.watch.activity.memory, value, size, isWrite)
	} else {
		m.watch.activity.assume(effect.Set{Reads: true, Writes: isWrite})
	}
}

func (d *activity) assume(unseen effect.Set) { d.Set = d.With(unseen) }

// include accepts a nil activity, which nobody watches.
func (d *activity) include(inner *activity) {
	if d != nil {
		d.assume(inner.Set)
		d.memory.Include(inner.memory)
	}
}

func (d *activity) meets(other *activity) bool {
	return d.memory.Meets(other.memory) || d.SharesData(other.summary()) || other.SharesData(d.summary())
}

func (d *activity) summary() effect.Set {
	return d.With(effect.Set{Reads: d.memory.Reads(), Writes: d.memory.Writes()})
}
