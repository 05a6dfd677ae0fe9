package effect

import (
	"slices"

	"floyd/internal/ctype"
	"floyd/internal/ir"
	"floyd/internal/logic"
	"floyd/internal/memory"
)

// A Set is what some code may do that another operand could notice.
type Set struct {
	// Reads and Writes are of memory other than the variables of the functions that it calls.
	Reads, Writes bool
	Input, Output bool
	// Stops is set if it may not return, which would hide an error of another operand.
	Stops bool
	// Abstracts is set if a run does not show all of it, as when a contract or an invariant stands for some code.
	Abstracts bool
	// Allocates is set if it may make a block, so that two calls are not the same as one.
	Allocates bool
	// polls is set if it reads what may change by itself, and loops if a callee has a loop. With both, it may wait for ever.
	polls, loops bool
}

// With returns the union.
func (s Set) With(other Set) Set {
	return Set{
		s.Reads || other.Reads, s.Writes || other.Writes, s.Input || other.Input,
		s.Output || other.Output, s.Stops || other.Stops, s.Abstracts || other.Abstracts, s.Allocates || other.Allocates,
		s.polls || other.polls, s.loops || other.loops,
	}
}

// SharesData reports whether the order of the two may change what either gives.
func (s Set) SharesData(other Set) bool {
	return s.Writes && (other.Reads || other.Writes) || s.Reads && other.Writes || s.sharesStream(other)
}

func (s Set) sharesStream(other Set) bool {
	return s.Input && other.Input || s.Output && other.Output
}

// IsAllowedBy reports whether a function that is declared pure or const may do all this.
func (s Set) IsAllowedBy(purity ir.Purity) bool {
	return !s.Writes && !s.Allocates && !s.Input && !s.Output && (s.Abstracts || !s.Stops) && (purity == ir.Pure || !s.Reads)
}

// Of returns what an instruction of the function that is running may do.
// Nothing else can reach its temporaries, or the variable that is being filled, which may be nil.
func (x *Analysis) Of(instruction ir.Instruction, filled *ir.Variable) Set {
	isPrivate := func(variable *ir.Variable) bool { return variable.Name == "" || variable == filled }
	call, isCall := instruction.(*ir.Call)
	if !isCall {
		return x.own(instruction, isPrivate)
	}
	var found Set
	for direct := range DirectCalls(x.program, call, x.TrustsPointers) {
		found = found.With(x.own(direct, isPrivate))
		if callee := x.program.Function(direct.Callee); callee != nil {
			known, isKnown := x.callees.Load(callee)
			if !isKnown {
				known = x.ofFunction(callee, map[*ir.Function]bool{})
				x.callees.Store(callee, known)
			}
			does := known.(Set)
			does.Stops, does.loops = does.Stops || does.polls && does.loops, false
			found = found.With(does)
		}
	}
	// Only an annotation can tell what was printed first.
	found.Output = found.Output && x.Traits().SpeaksOfOutput
	return found
}

// OfCallee returns what the function that a call names may do to what it does not own.
func (x *Analysis) OfCallee(call *ir.Call) Set {
	// The arguments are the caller's business.
	may := x.Of(&ir.Call{Callee: call.Callee}, nil)
	if callee := x.program.Function(call.Callee); x.UsesContract(callee) {
		needs, _ := NeedsOf(callee.Contract, func(logic.Atom) bool { return true })
		may.Writes = slices.Contains(needs, memory.Full)
	}
	return may
}

func (x *Analysis) ofFunction(callee *ir.Function, seen map[*ir.Function]bool) (found Set) {
	if known, isKnown := x.callees.Load(callee); isKnown {
		return known.(Set)
	}
	if x.UsesContract(callee) {
		mayWriteRegister := x.Traits().SpeaksOfRegisters
		return ofContract(callee.Contract).With(Set{Reads: mayWriteRegister, Writes: mayWriteRegister})
	}
	seen[callee] = true
	found.loops = len(callee.Body.Loops) > 0
	found.Stops = slices.ContainsFunc(callee.Body.Loops, func(loop *ir.Loop) bool { return hasNoWayOut(callee.Body, loop) })
	for _, block := range callee.Body.Blocks {
		if callee.InvariantAt(block) != nil && x.UsesInvariant(callee, block.Loop) {
			// A loop that is proved by its invariant need not end.
			found = found.With(Set{Stops: true, Abstracts: true})
		}
		if exit, returns := block.Exit.(*ir.Return); returns && callee.ResultSize > 0 && !isLocal(exit.Value) {
			// No instruction reads a struct that is returned.
			found = found.With(Set{Reads: true, Abstracts: true})
		}
		for _, instruction := range block.Instructions {
			found = found.With(x.inCallee(instruction, seen))
		}
	}
	return found
}

// inCallee is Of for an instruction of a callee, whose variables are all its own.
func (x *Analysis) inCallee(instruction ir.Instruction, seen map[*ir.Function]bool) (found Set) {
	isPrivate := func(*ir.Variable) bool { return true }
	call, isCall := instruction.(*ir.Call)
	if !isCall {
		return x.own(instruction, isPrivate)
	}
	for direct := range DirectCalls(x.program, call, x.TrustsPointers) {
		found = found.With(x.own(direct, isPrivate))
		if inner := x.program.Function(direct.Callee); inner != nil && !seen[inner] {
			found = found.With(x.ofFunction(inner, seen))
		}
	}
	return found
}

// ofContract counts every contract as one that may stop, since its postcondition can rule out any runs.
func ofContract(contract *logic.Contract) Set {
	needs, _ := NeedsOf(contract, func(logic.Atom) bool { return false })
	return Set{
		Reads: len(needs) > 0, Writes: slices.Contains(needs, memory.Full), Stops: true, Abstracts: true,
		Input: contract.Pre.In != nil, Output: contract.Pre.Out != nil,
	}
}

// own leaves out what a callee with a body or a contract does, and the private variables.
func (x *Analysis) own(instruction ir.Instruction, isPrivate func(*ir.Variable) bool) (found Set) {
	x.EachAccess(instruction, func(address ir.Expr, _ int64, isWrite bool) {
		switch root := ir.RootOf(address).(type) {
		case *ir.LocalAddress:
			if isPrivate(root.Variable) {
				return
			}
		case *ir.GlobalAddress:
			if global := x.program.Global(root.Global); global != nil && global.Const {
				return
			}
		case *ir.StringAddress:
			return
		}
		found.Reads, found.Writes = true, found.Writes || isWrite
	})
	switch instruction := instruction.(type) {
	case *ir.Call:
		if x.program.Function(instruction.Callee) == nil {
			model := x.library.Effects(instruction.Callee.Name)
			found.Input, found.Output, found.Stops, found.Allocates = model.Input, model.Output, model.Stops, model.Allocates
		}
	case *ir.Load:
		found.polls = instruction.Access.Volatile
	case *ir.Copy:
		found.polls = instruction.Source.Volatile
	case *ir.Assembly:
		found.polls = true
	case *ir.Assert:
		found = Set{Reads: true, Abstracts: true, Input: instruction.Assertion.In != nil, Output: instruction.Assertion.Out != nil}
	case *ir.Assume:
		found = Set{Reads: true, Stops: true, Abstracts: true, Input: instruction.Assertion.In != nil, Output: instruction.Assertion.Out != nil}
	}
	return found
}

// EachAccess visits the memory that an instruction touches itself. A size of 0 stands for all of an object.
// A call must be one by name.
func (x *Analysis) EachAccess(instruction ir.Instruction, visit func(address ir.Expr, size int64, isWrite bool)) {
	sizeOf := func(scalar ctype.Scalar, bits ctype.Bits) int64 {
		if bits.Width > 0 {
			return scalar.Size() + 1 // It need not start at the start of a byte.
		}
		return scalar.Size()
	}
	switch instruction := instruction.(type) {
	case *ir.Load:
		visit(instruction.Address, sizeOf(instruction.Target.Scalar, instruction.Bits), false)
	case *ir.Store:
		visit(instruction.Address, sizeOf(instruction.Scalar, instruction.Bits), true)
	case *ir.Copy:
		visit(instruction.From, instruction.Size, false)
		visit(instruction.To, instruction.Size, true)
	case *ir.Clear:
		visit(instruction.Address, instruction.Size, true)
	case *ir.ArgumentList:
		visit(instruction.List, 0, true)
		if instruction.From != nil {
			visit(instruction.From, 0, false)
		}
		if instruction.Into != nil {
			visit(instruction.Into, instruction.Size, true)
		}
	case *ir.Call:
		isBuiltin := x.program.Function(instruction.Callee) == nil
		for i, argument := range instruction.Args {
			if argument.Scalar == ctype.NoScalar || isBuiltin && argument.Scalar.IsAddress() {
				visit(argument.Value, 0, isBuiltin && x.library.Effects(instruction.Callee.Name).Writes.has(i))
			}
		}
	}
}

func isLocal(address ir.Expr) bool {
	_, found := ir.RootOf(address).(*ir.LocalAddress)
	return found
}
