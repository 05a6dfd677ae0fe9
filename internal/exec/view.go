package exec

import (
	"floyd/internal/config"
	"floyd/internal/effect"
	"floyd/internal/key"
	"floyd/internal/term"
)

// A View is a key in the making, of a configuration as some code sees it.
type View struct {
	key.Encoder
	facts term.ID
}

// A viewWriter is a View, or a client's writer that embeds one.
type viewWriter interface {
	key.Writer
	view() *View
}

func (v *View) view() *View { return v }

// NewView returns one that holds what any code on a path can see of the machine, but for the globals' addresses and the stack cell.
func (m *Machine) NewView(p *config.Path) *View {
	v, task := &View{facts: p.Facts().ID()}, m.Effects.Traits()
	key.Add(v, PathSchema, &task)
	v.Text(m.World.Target().Name)
	return v
}

// PathSchema is what all the keys of configurations have in common. It is for a View.
var PathSchema = key.NewSchema(
	key.Omit[config.Path]("package memory adds it to the key", "State"),
	key.Omit[config.Path]("only a finding tells of it, and a callee starts one of its own", "Trail"),
	key.Omit[config.Path]("the loops around the code matter only to the task that a finding or an assumption belongs to", "Loop"),
	key.Omit[config.Locals]("it is that of the block which the path is at", "Scope"),
	key.Reduce("it is only compared with that of the path's facts", func(w viewWriter, r *config.Rounds) { w.view().Flags(r.Facts == w.view().facts) }, "Facts"),
	key.Omit[effect.Traits]("no rule reads it, and only a replay's budget depends on it", "Abstracts"),

	key.Omit[Activation]("the key of the code stands for it", "Function"),
	key.Omit[Activation]("code that asks for the stack has it in its key, or is not reused", "Caller", "Callers"),
	key.Omit[Activation]("code that may call a function which is in progress is not reused", "recursion"),
	key.Omit[Activation]("only a finding tells of them", "trail", "returning"),
	key.Omit[Activation]("they hold other paths, or say where a path goes once it has left the code",
		"outerLoop", "queue", "proofs", "leave", "confined", "exits"),
)

// CallSchema is for a call in the very same state.
var CallSchema = PathSchema.With(
	key.Omit[config.Path]("they are the caller's, which gets them back as they were", "Locals"),
	key.Reduce("the callee gets the values of the arguments, and sees only whether its result is used", func(w viewWriter, a *Activation) {
		w.view().Flags(a.Call.Target != nil, a.Call.Into != nil)
	}, "Call"),
)
