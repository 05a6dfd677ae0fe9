package reuse

import (
	"floyd/internal/config"
	"floyd/internal/diag"
	"floyd/internal/exec"
	"floyd/internal/ir"
	"floyd/internal/key"
	"floyd/internal/memory"
	"floyd/internal/symbolic"
)

// A loopStart is what the rest of a loop starts from. An unrolled loop has no induction, and starts at its head.
type loopStart struct {
	activation *exec.Activation
	induction  *config.Induction
	jump       config.Jump
}

// A viewer walks a configuration as some code sees it.
type viewer struct {
	*exec.View
	code *codeKey
	// proof and head are those of the loop which the code is the rest of, or nil.
	proof *config.Induction
	head  *ir.Block
}

// newViewer returns one that holds what the code can see of the machine.
func newViewer(m *exec.Machine, a *exec.Activation, p *config.Path, code *codeKey) *viewer {
	w := &viewer{View: m.NewView(p), code: code}
	for _, global := range code.globals {
		address := m.Eval.Addresses[global]
		key.Add(w, key.Whole, &address)
	}
	for _, symbol := range code.symbols {
		w.Terms(symbolic.FunctionAddress(symbol).Term())
	}
	for _, name := range code.undefined {
		w.Terms(symbolic.PlacedNumber(name))
	}
	if code.seesCallers {
		w.Terms(m.Callers(a))
	}
	return w
}

// footprintRules are for code that has no annotation about memory or the streams.
var footprintRules = []key.Rule{
	key.Omit[config.Streams]("visibleFootprint adds them if the code reads or prints, and a rule that changes them otherwise is not made", "Input", "Output"),
	key.Omit[exec.Activation]("only an annotation about a stream reads it", "Outside"),
	key.Omit[config.Path]("it saves asking whether the path is feasible, and a rule sets it", "Unchecked"),
}

var callRuleSchema = exec.CallSchema.With(footprintRules...)

// loopSchema is for the code of a loop, which sees only the variables that it mentions.
var loopSchema = exec.PathSchema.With(
	key.Omit[exec.Activation]("only a return reads it, and a path that may return is never reused", "Call"),
	key.Reduce("the code cannot name the others", func(w *viewer, l *config.Locals) {
		for _, index := range w.code.slots {
			key.Add(w, key.Whole, &l.Slots[index])
		}
	}, "Slots"),
	key.Reduce("the code cannot name the others", func(w *viewer, a *exec.Activation) {
		for _, index := range w.code.arguments {
			key.Add(w, key.Whole, &a.Arguments[index])
		}
		for _, each := range w.code.members {
			value := a.Members[each]
			key.Add(w, key.Whole, &value)
		}
	}, "Arguments", "Members"),
)

var loopRuleSchema = loopSchema.With(footprintRules...).With(
	key.Omit[loopStart]("an unrolled loop has none", "induction"),
	key.Omit[config.Jump]("an unrolled loop starts at its head", "From", "To"),
)

var proofSchema = loopSchema.With(
	key.Reduce("package memory walks it", func(w *viewer, frame *memory.Frame) { frame.AddTo(&w.Encoder) }),
	key.Reduce("the key of the code covers the block", func(w *viewer, block **ir.Block) {
		w.Numbers(int64((*block).Index - w.head.Index))
	}),
	key.Reduce("the path cannot leave the loop, so those around it do not matter", (*viewer).innerVisits, "Loop"),
)

var visitSchema = exec.PathSchema.With(
	key.Omit[config.Visit]("the block that the path is at says which loops it is in", "Loop", "Parent"),
	key.Omit[config.Visit]("the innermost loop with one sets the path aside", "Induction"),
	key.Omit[config.Visit]("a path that can still go round an inner loop was set aside before it first did", "Lookback"),
)

// innerVisits adds how far the path has got in the unrolled loops inside the one that is being proved.
func (w *viewer) innerVisits(p *config.Path) {
	for inner := p.Loop; inner != nil && inner.Induction != w.proof; inner = inner.Parent {
		key.Add(w, visitSchema, inner)
	}
}

// unchangedSchema keeps what a transition cannot tell of, which must therefore stay as it is.
var unchangedSchema = key.NewSchema(
	key.Omit[config.Path]("a transition holds them, or they are compared by themselves", "State", "Streams", "Locals", "Unchecked"),
	key.Omit[config.Path]("a rule leaves no trail, and its jump takes the path out of the loop", "Trail", "Loop"),
	key.Omit[config.Locals]("a transition holds the slots, and its block gives the scope", "Slots", "Scope"),
)

// settingSchema is for the globals that a recalled call may name.
var settingSchema = declarationSchema.With(
	key.Omit[diag.Site]("the fragment and the name tell a global from the others, and only a finding points to it", "Token", "Part"),
)
