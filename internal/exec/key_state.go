package exec

import (
	"floyd/internal/diag"
	"floyd/internal/ir"
	"floyd/internal/key"
	"floyd/internal/memory"
	"floyd/internal/symbolic"
	"floyd/internal/term"
)

// A callStart is what the body of a callee starts from.
type callStart struct {
	activation *activation
	path       *path
	into       symbolic.Value
}

// A loopStart is what the rest of a loop starts from. An unrolled loop has no induction, and starts at its head.
type loopStart struct {
	activation *activation
	induction  *induction
	deferral   deferral
}

// A viewer walks a configuration as some code sees it.
type viewer struct {
	key.Encoder
	machine *machine
	code    *codeKey
	facts   term.ID
	// proof is that of the loop which the code is the rest of, or nil.
	proof *induction
}

// viewer returns one that holds what the code can see of the machine.
func (m *machine) viewer(a *activation, p *path, code *codeKey) *viewer {
	w := &viewer{machine: m, code: code, facts: p.Facts().ID()}
	key.Add(w, pathSchema, m.overallEffects())
	for _, global := range code.globals {
		address := m.globals[global]
		key.Add(w, key.Whole, &address)
	}
	if code.seesCallers {
		w.Terms(m.callersOf(a))
	}
	return w
}

// pathSchema is what all the keys of configurations have in common.
var pathSchema = key.NewSchema(
	key.Omit[path]("package heap adds it to the key", "State"),
	key.Omit[path]("only a finding tells of it, and a callee starts one of its own", "trail"),
	key.Omit[path]("the loops around the code matter only to the task that a finding or an assumption belongs to", "loop"),
	key.Omit[locals]("it is that of the block which the path is at", "scope"),
	key.Abridge("it is only compared with that of the path's facts", func(w *viewer, r *rounds) { w.Flags(r.facts == w.facts) }, "facts"),
	key.Omit[outlook]("only a replay reads it, which reuses nothing", "abstracts"),

	key.Omit[activation]("the key of the code stands for it", "function"),
	key.Omit[activation]("code that asks for the stack has it in its key, or is not reused", "caller", "callers"),
	key.Omit[activation]("code that may call a function which is in progress is not reused", "recursion"),
	key.Omit[activation]("only a finding tells of them", "trail", "returning"),
	key.Omit[activation]("they hold other paths, or say where a path goes once it has left the code",
		"outerLoop", "queue", "proofs", "leave", "confined", "watch"),
)

// recallSchema is for a call in the very same state.
var recallSchema = pathSchema.With(
	key.Omit[path]("they are the caller's, which gets them back as they were", "locals"),
	key.Abridge("the callee gets the values of the arguments, and sees only whether its result is used", func(w *viewer, a *activation) {
		w.Flags(a.call.Target != nil, a.call.Into != nil)
	}, "call"),
)

// footprintRules are for code that has no annotation about memory or the streams.
var footprintRules = []key.Rule{
	key.Omit[streams]("footprintOf adds them if the code reads or prints, and a rule that changes them otherwise is not made", "in", "out"),
	key.Omit[activation]("only an annotation about a stream reads it", "outside"),
	key.Omit[path]("it saves asking whether the path is feasible, and a rule sets it", "unchecked"),
}

var callRuleSchema = recallSchema.With(footprintRules...)

// loopSchema is for the code of a loop, which sees only the variables that it mentions.
var loopSchema = pathSchema.With(
	key.Omit[activation]("only a return reads it, and a path that may return is never reused", "call"),
	key.Abridge("the code cannot name the others", func(w *viewer, l *locals) {
		for _, index := range w.code.slots {
			key.Add(w, key.Whole, &l.slots[index])
		}
	}, "slots"),
	key.Abridge("the code cannot name the others", func(w *viewer, a *activation) {
		for _, index := range w.code.arguments {
			key.Add(w, key.Whole, &a.arguments[index])
		}
		for _, each := range w.code.members {
			value := a.members[each]
			key.Add(w, key.Whole, &value)
		}
	}, "arguments", "members"),
)

var loopRuleSchema = loopSchema.With(footprintRules...).With(
	key.Omit[loopStart]("an unrolled loop has none", "induction"),
	key.Omit[deferral]("an unrolled loop starts at its head", "from", "to"),
)

var proofSchema = loopSchema.With(
	key.Omit[induction]("they follow from the code", "loop", "layout", "effects"),
	key.Omit[induction]("each deferred path has a key, made before any is resumed", "deferred", "resumed"),
	key.Abridge("package memory walks it", func(w *viewer, frame *memory.Frame) { frame.AddTo(&w.Encoder) }),
	key.Abridge("the key of the code covers the block", func(w *viewer, block **ir.Block) {
		w.Numbers(int64((*block).Index - w.proof.loop.Head.Index))
	}),
	key.Abridge("the path cannot leave the loop, so those around it do not matter", (*viewer).innerVisits, "loop"),
)

var visitSchema = pathSchema.With(
	key.Omit[visit]("the block that the path is at says which loops it is in", "loop", "parent"),
	key.Omit[visit]("the innermost loop with one sets the path aside", "induction"),
)

// innerVisits adds how far the path has got in the unrolled loops inside the one that is being proved.
func (w *viewer) innerVisits(p *path) {
	for inner := p.loop; inner != nil && inner.induction != w.proof; inner = inner.parent {
		key.Add(w, visitSchema, inner)
	}
}

// unchangedSchema keeps what a transition cannot tell of, which must therefore stay as it is.
var unchangedSchema = key.NewSchema(
	key.Omit[path]("a transition holds them, or they are compared by themselves", "State", "streams", "locals", "unchecked"),
	key.Omit[path]("a rule leaves no trail, and its jump takes the path out of the loop", "trail", "loop"),
	key.Omit[locals]("a transition holds the slots, and its block gives the scope", "slots", "scope"),
)

// settingSchema is for the globals that a recalled call may name.
var settingSchema = declarationSchema.With(
	key.Omit[diag.Site]("the fragment and the name tell a global from the others, and only a finding points to it", "Token", "Part"),
)
