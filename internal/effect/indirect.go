package effect

import (
	"iter"
	"slices"

	"floyd/internal/ir"
)

// DirectCalls yields the calls by name that a call may come to: itself and the destructors that it runs, or
// one for each function that a pointer may lead to. A pointer's contract stands for those if isTrusted says so.
func DirectCalls(program ir.Program, call *ir.Call, isTrusted func(contract *ir.Function) bool) iter.Seq[*ir.Call] {
	return func(yield func(*ir.Call) bool) {
		if call.Pointer == nil {
			yieldWithDestructors(program, call, yield)
			return
		}
		if call.HasContract() && (!yield(call.Direct(call.Callee)) || isTrusted(program.Function(call.Callee))) {
			return
		}
		for _, symbol := range program.Linkage().Fitting(call.Signature) {
			if !yieldWithDestructors(program, call.Direct(symbol), yield) {
				return
			}
		}
	}
}

func yieldWithDestructors(program ir.Program, call *ir.Call, yield func(*ir.Call) bool) (goesOn bool) {
	for _, group := range ir.RunAtEnd(program, call) {
		for _, destructor := range group {
			if !yield(&ir.Call{Site: call.Site, Callee: destructor}) {
				return false
			}
		}
	}
	return yield(call)
}

func never(*ir.Function) bool { return false }

// TrustsPointers reports whether the contract of a pointer's type stands for the functions that it leads to.
func (x *Analysis) TrustsPointers(contract *ir.Function) bool {
	return contract != nil && x.abstraction.UsesContract(contract)
}

// eachCall visits the calls in the bodies that some calls can reach. It passes over the bodies that enters refuses.
// A conversion to a type with a contract counts as a call, since it calls for a proof.
func eachCall(program ir.Program, calls []*ir.Call, enters func(*ir.Function) bool, visit func(*ir.Function, *ir.Call)) {
	seen := map[*ir.Function]bool{}
	for calls = slices.Clone(calls); len(calls) > 0; calls = calls[1:] {
		for direct := range DirectCalls(program, calls[0], never) {
			callee := program.Function(direct.Callee)
			if callee == nil || callee.Body == nil || seen[callee] || !enters(callee) {
				continue
			}
			seen[callee] = true
			for _, inner := range callsIn(program, callee.Body) {
				visit(callee, inner)
				calls = append(calls, inner)
			}
		}
	}
}

func callsIn(program ir.Program, body *ir.Body) (calls []*ir.Call) {
	for _, block := range body.Blocks {
		for _, instruction := range block.Instructions {
			switch instruction := instruction.(type) {
			case *ir.Call:
				calls = append(calls, instruction)
			case *ir.Conform:
				if contract := program.Function(instruction.Contract); contract != nil {
					calls = append(calls, callFor(instruction, contract))
				}
			}
		}
	}
	return calls
}

// callFor returns the call that a conversion makes possible. Its arguments have types only.
func callFor(conversion *ir.Conform, contract *ir.Function) *ir.Call {
	call := &ir.Call{Site: conversion.Site, Pointer: conversion.Pointer, Signature: contract.Signature}
	for _, param := range contract.Params {
		call.Args = append(call.Args, ir.Argument{Scalar: param.Scalar})
	}
	if address, isPlain := conversion.Pointer.(*ir.FunctionAddress); isPlain {
		return call.Direct(address.Function)
	}
	return call
}

// firstCalls lists those that a task makes from no function but its root.
func firstCalls(program ir.Program, root *ir.Function) []*ir.Call {
	calls, linkage := callsIn(program, root.Body), program.Linkage()
	for _, each := range slices.Concat(slices.Concat(linkage.Constructors, linkage.Destructors)...) {
		calls = append(calls, &ir.Call{Callee: each})
	}
	for _, global := range program.Globals() {
		if global.Initializer != nil {
			calls = append(calls, callsIn(program, global.Initializer)...)
		}
	}
	return calls
}

// Reached returns the bodies that a task may run.
func Reached(program ir.Program, root *ir.Function) map[*ir.Body]bool {
	reached := map[*ir.Body]bool{root.Body: true}
	enters := func(callee *ir.Function) bool { reached[callee.Body] = true; return true }
	eachCall(program, firstCalls(program, root), enters, func(*ir.Function, *ir.Call) {})
	return reached
}

// A pointerName tells how the code writes a pointer: as a variable, or as the lvalue that a temporary is loaded from.
type pointerName struct {
	variable *ir.Variable
	text     string
}

// IsTested reports whether a function seems to test the pointer of one of its calls.
// It is a guess, which only decides whether the function or its callers must show that the pointer is not null.
func IsTested(function *ir.Function, call *ir.Call) bool {
	loaded := map[*ir.Variable]string{}
	var nameOf func(ir.Expr) pointerName
	nameOf = func(expr ir.Expr) pointerName {
		switch expr := expr.(type) {
		case *ir.Read:
			if expr.Variable.Name == "" && loaded[expr.Variable] != "" {
				return pointerName{text: loaded[expr.Variable]}
			}
			return pointerName{variable: expr.Variable}
		case *ir.Unary:
			return nameOf(expr.Operand)
		case *ir.Convert:
			return nameOf(expr.Operand)
		case *ir.Binary:
			if _, isConstant := expr.Left.(*ir.Constant); isConstant {
				return nameOf(expr.Right)
			}
			return nameOf(expr.Left)
		}
		return pointerName{}
	}
	var tested []pointerName
	var called pointerName
	for _, block := range function.Body.Blocks {
		for _, instruction := range block.Instructions {
			if load, isLoad := instruction.(*ir.Load); isLoad {
				loaded[load.Target] = load.Text
			} else if instruction == call {
				called = nameOf(call.Pointer)
			}
		}
		if branch, branches := block.Exit.(*ir.Branch); branches {
			tested = append(tested, nameOf(branch.Condition))
		}
	}
	return called != pointerName{} && slices.Contains(tested, called)
}
