package exec

import (
	"reflect"
	"slices"
	"testing"

	"floyd/internal/ir"
	"floyd/internal/key"
	"floyd/internal/key/keytest"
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

func TestEveryFieldOfTheRulesIsInTheirKey(t *testing.T) {
	m := &machine{program: &onePairProgram{}}
	t.Run("contract", func(t *testing.T) {
		keytest.Check(t, codeSchema, func(function *ir.Function) key.Key { return m.keyOfFunction(function).key })
	})
	t.Run("body", func(t *testing.T) {
		keytest.Check(t, codeSchema, func(body *ir.Body) key.Key { return m.keyOfFunction(&ir.Function{Body: body}).key })
	})
	t.Run("loop", func(t *testing.T) {
		function := &ir.Function{Body: &ir.Body{Variables: []*ir.Variable{{}}}}
		keytest.Check(t, codeSchema, func(block *ir.Block) key.Key { return m.keyOfLoop(function, []*ir.Block{{}, block}).key })
	})
	t.Run("what a name is linked to", func(t *testing.T) {
		caller := &ir.Function{Body: &ir.Body{Calls: []ir.Ref{{}}}}
		keytest.Check(t, codeSchema, func(linked *onePairProgram) key.Key { return (&machine{program: linked}).keyOfFunction(caller).key })
	})
	t.Run("the globals of a recalled call", func(t *testing.T) {
		keytest.Check(t, settingSchema, func(global *ir.Global) key.Key {
			var memory Memory
			memory.begin(&machine{program: &onePairProgram{global: global}})
			return memory.setting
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
		return (&machine{program: &onePairProgram{}}).keyOfLoop(&ir.Function{Body: &ir.Body{Variables: variables}}, []*ir.Block{head}).key
	}
	if first := keyOf(0, 1, 0); first != keyOf(2, 0, 2) || first == keyOf(0, 0, 0) || first == keyOf(0, 1, 1) {
		t.Error("the key does not number variables by their first mention")
	}
}

type noProofs struct{}

func (noProofs) Has(key.Key) bool { return false }
func (noProofs) Add(key.Key)      {}

// A seen value is one that some code starts from, with the parts that a schema picks out of it.
type seen[Start any] struct {
	start   Start
	outlook outlook
	slot    slot
}

func TestEveryFieldOfAConfigurationIsInItsKeys(t *testing.T) {
	pool := prover.NewPool(prover.Settings{Solver: "builtin"})
	defer pool.Close()
	m := newMachine(t.Context(), Task{Program: &onePairProgram{}}, Options{}, pool.Prover(nil))
	m.reuse = Reuse{Proofs: noProofs{}, Memory: &Memory{}}
	loop := &ir.Loop{Head: &ir.Block{}}
	function := &ir.Function{Body: &ir.Body{Blocks: []*ir.Block{loop.Head}, Variables: []*ir.Variable{{}}}}
	code := &codeKey{slots: []int{0}, arguments: []int{0}}
	m.habits = map[place]habit{{function, loop.Head}: {code: &collapsibleCode{codeKey: code}}}
	prepare := func(a *activation, p *path, known outlook, held slot) {
		a.function, p.State, p.slots, m.overall = function, m.world.NewState(), []slot{held}, &effects{outlook: known}
	}
	noSlots := key.Omit[seen[callStart]]("a callee sees none of its caller's", "slot")
	sumOf := func(footprint *memory.Footprint, _ bool) key.Key { return footprint.Key }

	t.Run("recalled call", func(t *testing.T) {
		keytest.Check(t, recallSchema.With(noSlots), func(s *seen[callStart]) key.Key {
			prepare(s.start.activation, s.start.path, s.outlook, s.slot)
			return m.keyOfCall(s.start.activation, s.start.path, s.start.into).state
		})
	})
	t.Run("call that another order makes", func(t *testing.T) {
		keytest.Check(t, repeatSchema.With(noSlots), func(s *seen[callStart]) key.Key {
			prepare(s.start.activation, s.start.path, s.outlook, s.slot)
			return m.keyOfRepeat(s.start.activation, s.start.path, s.start.into).state
		})
	})
	t.Run("collapsed call", func(t *testing.T) {
		keytest.Check(t, callRuleSchema.With(noSlots), func(s *seen[callStart]) key.Key {
			prepare(s.start.activation, s.start.path, s.outlook, s.slot)
			return sumOf(m.footprintOfCall(s.start.activation, s.start.path, s.start.into))
		})
	})
	t.Run("collapsed loop", func(t *testing.T) {
		keytest.Check(t, loopRuleSchema, func(s *seen[loopStart]) key.Key {
			prepare(s.start.activation, s.start.deferral.path, s.outlook, s.slot)
			return sumOf(m.footprintOfLoop(s.start.activation, s.start.deferral.path, loop))
		})
	})
	keyOfProof := func(s *seen[loopStart]) key.Key {
		prepare(s.start.activation, s.start.deferral.path, s.outlook, s.slot)
		proof := s.start.induction
		proof.loop, proof.layout, proof.deferred = loop, &layout{code: code}, []deferral{s.start.deferral}
		sum, _, _ := m.keyOf(s.start.activation, proof)
		return sum
	}
	t.Run("loop's proof", func(t *testing.T) { keytest.Check(t, proofSchema, keyOfProof) })
	t.Run("inner loop", func(t *testing.T) {
		around := keytest.Make[seen[loopStart]](proofSchema, 0)
		keytest.Check(t, visitSchema, func(inner *visit) key.Key {
			around.start.deferral.path.loop = inner
			return keyOfProof(around)
		})
	})
	t.Run("among operands whose order is tried", func(t *testing.T) {
		defer func() { m.order.exploring = nil }()
		if m.order.exploring = new(exploration); keyOfProof(keytest.Make[seen[loopStart]](proofSchema, 0)) != (key.Key{}) {
			t.Error("the loop has a key")
		}
	})
	t.Run("unchanged by a rule", func(t *testing.T) {
		keytest.Check(t, unchangedSchema, func(p *path) key.Key { return key.Of(unchangedSchema, p) })
		keytest.Check(t, unchangedSchema, func(l *locals) key.Key { return key.Of(unchangedSchema, l) })
	})
}

// No key walks the machine, so each of its fields needs an argument. One that steps read belongs in
// the outlook or the path. One that they write must keep the code around from being remembered.
func TestNoFieldOfTheMachineNeedsAKey(t *testing.T) {
	keytest.Check(t, key.NewSchema(
		key.Omit[machine]("what runs out of time or is stopped is not remembered", "ctx", "stopped"),
		key.Omit[machine]("the key of the code holds what its names are linked to, and a viewer their addresses", "program", "globals"),
		key.Omit[machine]("the options, the prover and the lemmas are in every key", "options", "world", "provers"),
		key.Omit[machine]("a machine with one reuses nothing", "console", "trial"),
		key.Omit[machine]("only a finding tells of them", "root", "origin", "isUnmodelled"),
		key.Omit[machine]("code that may call a function which is in progress is not reused", "running"),
		key.Omit[machine]("nothing is reused while operands are watched, and the rest of it follows from the code", "order"),
		key.Omit[machine]("they follow from the code", "layouts"),
		key.Omit[machine]("steps get only its outlook, which a viewer walks", "overall"),
		key.Omit[machine]("code that adds one is not remembered", "findings", "loans"),
		key.Omit[machine]("reuse adds to them what running would have, or the code is not remembered", "ran", "skipped", "assumptions"),
		key.Omit[machine]("they decide only what is reused", "blocks", "reuse", "tally", "recollection"),
	), func(*machine) key.Key { return key.Key{} })
}
