package reuse

import (
	"reflect"
	"slices"
	"testing"

	"floyd/internal/config"
	"floyd/internal/exec"
	"floyd/internal/ir"
	"floyd/internal/key"
	"floyd/internal/key/keytest"
	"floyd/internal/libc"
	"floyd/internal/logic"
	"floyd/internal/memory"
	"floyd/internal/prover"
)

// A onePairProgram links every name to one function and one global, either of which may be nil.
type onePairProgram struct {
	function *ir.Function
	global   *ir.Global
}

func (p *onePairProgram) Function(ir.Ref) *ir.Function { return p.function }
func (p *onePairProgram) Global(ir.Ref) *ir.Global     { return p.global }
func (p *onePairProgram) Globals() []*ir.Global        { return []*ir.Global{p.global} }

func (*onePairProgram) Linkage() *ir.Linkage { return &ir.Linkage{} }

func TestEveryKindOfRuleIsDiscovered(t *testing.T) {
	for of, one := range map[reflect.Type]reflect.Type{
		reflect.TypeFor[ir.Instruction](): reflect.TypeFor[*ir.Probe](),
		reflect.TypeFor[ir.Expr]():        reflect.TypeFor[*ir.Distance](),
		reflect.TypeFor[ir.Exit]():        reflect.TypeFor[*ir.Return](),
	} {
		if found := keytest.Implementations(of); !slices.Contains(found, one) {
			t.Errorf("%v has only %v", of, found)
		}
	}
}

// withValue holds an expression beside some rules, so that each kind of one is met whatever the rules hold.
type withValue[Rules any] struct {
	rules Rules
	value ir.Expr
}

func (w *withValue[Rules]) returning() *ir.Block { return &ir.Block{Exit: &ir.Return{Value: w.value}} }

func TestEveryFieldOfTheRulesIsInTheirKey(t *testing.T) {
	none := &onePairProgram{}
	t.Run("contract", func(t *testing.T) {
		keytest.Check(t, codeSchema, func(function *ir.Function) key.Key { return keyOfFunction(none, function).key })
	})
	t.Run("body", func(t *testing.T) {
		keytest.Check(t, codeSchema, func(code *withValue[ir.Body]) key.Key {
			body := code.rules
			body.Blocks = append(slices.Clip(body.Blocks), code.returning())
			return keyOfFunction(none, &ir.Function{Body: &body}).key
		})
	})
	t.Run("loop", func(t *testing.T) {
		function := &ir.Function{Body: &ir.Body{Variables: []*ir.Variable{{}}}}
		keytest.Check(t, codeSchema, func(code *withValue[ir.Block]) key.Key {
			return keyOfLoop(none, function, []*ir.Block{code.returning(), &code.rules}).key
		})
	})
	t.Run("what a name is linked to", func(t *testing.T) {
		caller := &ir.Function{Body: &ir.Body{Calls: []ir.Ref{{}}}}
		keytest.Check(t, codeSchema, func(linked *onePairProgram) key.Key { return keyOfFunction(linked, caller).key })
	})
	t.Run("the globals of a recalled call", func(t *testing.T) {
		keytest.Check(t, settingSchema, func(global *ir.Global) key.Key {
			var cache Cache
			cache.begin(&onePairProgram{global: global})
			return cache.setting
		})
	})
}

func TestLoopKeyTellsWhichVariablesAreOne(t *testing.T) {
	keyOf := func(written, read, annotated int) key.Key {
		variables := []*ir.Variable{{Slot: 0}, {Slot: 1}, {Slot: 2}}
		head := &ir.Block{Instructions: []ir.Instruction{
			&ir.Assign{Target: variables[written], Value: &ir.Read{Variable: variables[read]}},
			&ir.Assert{Assertion: &logic.Assertion{Readings: []logic.Reading{{Slot: annotated}}}},
		}}
		return keyOfLoop(&onePairProgram{}, &ir.Function{Body: &ir.Body{Variables: variables}}, []*ir.Block{head}).key
	}
	if first := keyOf(0, 1, 0); first != keyOf(2, 0, 2) || first == keyOf(0, 0, 0) || first == keyOf(0, 1, 1) {
		t.Error("the key does not number variables by their first mention")
	}
}

// A seen value is one that some code starts from, with the slot that a schema picks out of it.
type seen[Start any] struct {
	start Start
	slot  config.Slot
}

func TestEveryFieldOfAConfigurationIsInItsKeys(t *testing.T) {
	pool := prover.NewPool(prover.Settings{Solver: "builtin"})
	defer pool.Close()
	loop := &ir.Loop{Head: &ir.Block{}}
	function := &ir.Function{Body: &ir.Body{Blocks: []*ir.Block{loop.Head}, Variables: []*ir.Variable{{}}}}
	m := exec.New(t.Context(), exec.Task{Program: &onePairProgram{}, Function: function}, exec.Setup{Policy: exec.Proving(libc.Universal()), Prover: pool.Prover(nil)})
	code := &codeKey{slots: []int{0}, arguments: []int{0}}
	r := &recorder{cache: &Cache{}, histories: map[place]history{{function, loop.Head}: {code: &collapsibleCode{codeKey: code}}}}
	prepare := func(a *exec.Activation, p *config.Path, held config.Slot) {
		a.Function, p.State, p.Slots = function, m.World.NewState(), []config.Slot{held}
	}
	noSlots := key.Omit[seen[exec.Call]]("a callee sees none of its caller's", "slot")
	sumOf := func(footprint *memory.Footprint, _ bool) key.Key { return footprint.Key }

	t.Run("recalled call", func(t *testing.T) {
		keytest.Check(t, exec.CallSchema.With(noSlots), func(s *seen[exec.Call]) key.Key {
			prepare(s.start.Activation, s.start.Path, s.slot)
			return r.keyOfCall(m, s.start.Activation, s.start.Path, s.start.Into).state
		})
	})
	t.Run("collapsed call", func(t *testing.T) {
		keytest.Check(t, callRuleSchema.With(noSlots), func(s *seen[exec.Call]) key.Key {
			prepare(s.start.Activation, s.start.Path, s.slot)
			return sumOf(r.footprintOfCall(m, s.start.Activation, s.start.Path, s.start.Into))
		})
	})
	t.Run("collapsed loop", func(t *testing.T) {
		keytest.Check(t, loopRuleSchema, func(s *seen[loopStart]) key.Key {
			prepare(s.start.activation, s.start.jump.Path, s.slot)
			return sumOf(r.footprintOfLoop(m, s.start.activation, s.start.jump.Path, loop))
		})
	})
	proofKey := func(s *seen[loopStart]) key.Key {
		prepare(s.start.activation, s.start.jump.Path, s.slot)
		sum, _, _ := keyOfProof(m, code, exec.Iteration{Activation: s.start.activation, Loop: loop, Induction: s.start.induction, Paths: []config.Jump{s.start.jump}})
		return sum
	}
	t.Run("loop's proof", func(t *testing.T) { keytest.Check(t, proofSchema, proofKey) })
	t.Run("inner loop", func(t *testing.T) {
		around := keytest.Make[seen[loopStart]](proofSchema, 0)
		keytest.Check(t, visitSchema, func(inner *config.Visit) key.Key {
			around.start.jump.Path.Loop = inner
			return proofKey(around)
		})
	})
	t.Run("unchanged by a rule", func(t *testing.T) {
		keytest.Check(t, unchangedSchema, func(p *config.Path) key.Key { return key.Of(unchangedSchema, p) })
		keytest.Check(t, unchangedSchema, func(l *config.Locals) key.Key { return key.Of(unchangedSchema, l) })
	})
}
