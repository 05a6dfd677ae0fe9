package exec

import (
	"slices"

	"floyd/internal/ir"
	"floyd/internal/logic"
	"floyd/internal/memory"
)

// effects are what some code and the functions that it calls may do beyond their own variables.
type effects struct {
	writes        []*ir.Global
	reads, prints bool
	// setsInput is set by an assumption that gives the input.
	setsInput bool
	outlook
}

// An outlook is what a step may know of the code around it. It is in the key of all that is reused.
type outlook struct {
	// speaksOfInput and speaksOfOutput are set by any annotation with that cell.
	speaksOfInput, speaksOfOutput bool
	// usesContract is set if a contract stands for some function, which may then read the input unseen.
	usesContract bool
	// abstracts is set if a contract or an invariant stands for some of the code.
	abstracts bool
}

type effectFinder struct {
	effects
	program ir.Program
	seen    map[*ir.Function]bool
}

// effectsOf returns the effects of some blocks, which write the given globals themselves.
func (m *machine) effectsOf(function *ir.Function, blocks []*ir.Block, written []ir.Ref) effects {
	finder := effectFinder{program: m.program, seen: map[*ir.Function]bool{}}
	finder.addCode(function, blocks, written)
	return finder.effects
}

// overallEffects returns what a step may know of the whole task.
func (m *machine) overallEffects() *outlook {
	if m.overall == nil {
		found := m.effectsOf(m.root, m.root.Body.Blocks, nil)
		if contract := m.root.Contract; contract != nil {
			// Even a cell that the contract leaves out is a promise.
			found.speaksOfInput, found.speaksOfOutput = true, true
		}
		m.overall = &found
	}
	return &m.overall.outlook
}

func (f *effectFinder) addCode(function *ir.Function, blocks []*ir.Block, written []ir.Ref) {
	for _, global := range written {
		f.addWrite(global)
	}
	for _, block := range blocks {
		if invariant := invariantAt(function, block); invariant != nil {
			f.addMention(invariant)
			f.abstracts = true
		}
		for _, instruction := range block.Instructions {
			switch instruction := instruction.(type) {
			case *ir.Call:
				f.addCall(instruction.Callee)
			case *ir.Assert:
				f.addMention(instruction.Assertion)
			case *ir.Assume:
				f.addChange(instruction.Assertion)
				f.setsInput = f.setsInput || instruction.Assertion.In != nil
			}
		}
	}
}

func (f *effectFinder) addCall(ref ir.Ref) {
	callee := f.program.Function(ref)
	switch {
	case callee == nil:
		model, _ := intrinsicNamed(ref.Name)
		f.reads, f.prints = f.reads || model.reads, f.prints || model.prints
	case f.seen[callee]:
	case callee.Contract != nil:
		f.seen[callee] = true
		f.addContract(callee.Contract)
	default:
		f.seen[callee] = true
		f.addCode(callee, callee.Body.Blocks, callee.Body.WrittenGlobals)
	}
}

func (f *effectFinder) addContract(contract *logic.Contract) {
	f.addChange(&contract.Pre)
	f.abstracts, f.usesContract = true, true
	needs, _ := unchangedAtoms(contract, func(logic.Atom) bool { return false })
	for _, reading := range contract.Pre.Readings {
		for i, atom := range contract.Pre.Heap {
			if reading.Kind == logic.GlobalAddress && needs[i] == memory.Full && isPlacedBy(atom, reading.Variable) {
				f.addWrite(reading.Global)
			}
		}
	}
}

func (f *effectFinder) addWrite(ref ir.Ref) {
	if global := f.program.Global(ref); global != nil && !slices.Contains(f.writes, global) {
		f.writes = append(f.writes, global)
	}
}

func (f *effectFinder) addMention(assertion *logic.Assertion) {
	f.speaksOfInput, f.speaksOfOutput = f.speaksOfInput || assertion.In != nil, f.speaksOfOutput || assertion.Out != nil
}

func (f *effectFinder) addChange(assertion *logic.Assertion) {
	f.addMention(assertion)
	f.reads, f.prints = f.reads || assertion.In != nil, f.prints || assertion.Out != nil
}
