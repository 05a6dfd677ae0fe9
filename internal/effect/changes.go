package effect

import (
	"slices"

	"floyd/internal/ir"
	"floyd/internal/logic"
	"floyd/internal/memory"
)

// Changes are what some code and the functions that it calls may do beyond their own variables.
type Changes struct {
	// Globals are those that it may write by name. Reads and Prints are of the streams.
	Globals       []*ir.Global
	Reads, Prints bool
	// SetsInput is set by an assumption that gives the input.
	SetsInput bool
}

// Traits are what a step may know of its task as a whole. They are in the key of all that is reused.
type Traits struct {
	// SpeaksOfInput and SpeaksOfOutput are set by any annotation with that cell.
	SpeaksOfInput, SpeaksOfOutput bool
	// UsesContract is set if a contract stands for some function, which may then read the input unseen.
	UsesContract bool
	// SpeaksOfRegisters is set by any annotation about volatile memory. Every call by contract may write a register.
	SpeaksOfRegisters bool
	// Abstracts is set if a contract or an invariant stands for some of the code.
	Abstracts bool
}

type changeFinder struct {
	Changes
	met Traits
	*Analysis
	// byContract tells the callees whose bodies are not searched.
	byContract func(*ir.Function) bool
	// trustsPointers tells the contracts that stand for the functions that a pointer leads to.
	trustsPointers func(*ir.Function) bool
	seen           map[*ir.Function]bool
}

// ChangesOf returns the effects of some blocks of a function, which write the given globals themselves.
func (x *Analysis) ChangesOf(function *ir.Function, blocks []*ir.Block, written []ir.Ref) Changes {
	finder := changeFinder{Analysis: x, byContract: x.UsesContract, trustsPointers: x.TrustsPointers, seen: map[*ir.Function]bool{}}
	finder.addCode(function, blocks, written)
	return finder.Changes
}

// Traits returns those of the whole task. They are the same under every Abstraction.
func (x *Analysis) Traits() Traits {
	x.found.Do(func() {
		hasContract := func(callee *ir.Function) bool { return callee != nil && callee.Contract != nil }
		finder := changeFinder{Analysis: x, byContract: hasContract, trustsPointers: hasContract, seen: map[*ir.Function]bool{}}
		finder.addCode(x.root, x.root.Body.Blocks, nil)
		linkage := x.program.Linkage()
		for _, group := range slices.Concat(linkage.Constructors, linkage.Destructors) {
			for _, each := range group {
				finder.addCall(each)
			}
		}
		if contract := x.root.Contract; contract != nil {
			finder.addMention(&contract.Pre)
			finder.addMention(&contract.Post)
			// Even a cell that the contract leaves out is a promise.
			finder.met.SpeaksOfInput, finder.met.SpeaksOfOutput = true, true
		}
		x.traits = finder.met
	})
	return x.traits
}

func (f *changeFinder) addCode(function *ir.Function, blocks []*ir.Block, written []ir.Ref) {
	for _, global := range written {
		f.addWrite(global)
	}
	for _, block := range blocks {
		if invariant := function.InvariantAt(block); invariant != nil {
			f.addMention(invariant)
			f.met.Abstracts = true
		}
		for _, instruction := range block.Instructions {
			switch instruction := instruction.(type) {
			case *ir.Call:
				for direct := range DirectCalls(f.program, instruction, f.trustsPointers) {
					f.addCall(direct.Callee)
				}
			case *ir.Assert:
				f.addMention(instruction.Assertion)
			case *ir.Assume:
				f.addChange(instruction.Assertion)
				f.SetsInput = f.SetsInput || instruction.Assertion.In != nil
			}
		}
	}
}

func (f *changeFinder) addCall(ref ir.Ref) {
	callee := f.program.Function(ref)
	switch {
	case callee == nil:
		model := f.library.Effects(ref.Name)
		f.Reads, f.Prints = f.Reads || model.Input, f.Prints || model.Output
	case f.seen[callee]:
	case f.byContract(callee):
		f.seen[callee] = true
		f.addContract(callee.Contract)
	default:
		f.seen[callee] = true
		f.addCode(callee, callee.Body.Blocks, callee.Body.WrittenGlobals)
	}
}

func (f *changeFinder) addContract(contract *logic.Contract) {
	f.addChange(&contract.Pre)
	f.addMention(&contract.Post)
	f.met.Abstracts, f.met.UsesContract = true, true
	needs, _ := NeedsOf(contract, func(logic.Atom) bool { return false })
	for _, reading := range contract.Pre.Readings {
		for i, atom := range contract.Pre.Heap {
			if reading.Kind == logic.GlobalAddress && needs[i] == memory.Full && IsPlacedBy(atom, reading.Variable) {
				f.addWrite(reading.Global)
			}
		}
	}
}

func (f *changeFinder) addWrite(ref ir.Ref) {
	if global := f.program.Global(ref); global != nil && !slices.Contains(f.Globals, global) {
		f.Globals = append(f.Globals, global)
	}
}

func (f *changeFinder) addMention(assertion *logic.Assertion) {
	f.met.SpeaksOfInput, f.met.SpeaksOfOutput = f.met.SpeaksOfInput || assertion.In != nil, f.met.SpeaksOfOutput || assertion.Out != nil
	f.met.SpeaksOfRegisters = f.met.SpeaksOfRegisters || slices.ContainsFunc(assertion.Heap, func(atom logic.Atom) bool { return atom.Volatile })
}

func (f *changeFinder) addChange(assertion *logic.Assertion) {
	f.addMention(assertion)
	f.Reads, f.Prints = f.Reads || assertion.In != nil, f.Prints || assertion.Out != nil
}
