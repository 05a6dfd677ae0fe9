// Package conform turns the claim that a function meets the contract of a pointer's type into a task.
//
// The task is that of an adapter, which has the pointer's contract and does nothing but call the function. So the
// function's own contract serves if it has one, and otherwise its body or the library's model.
package conform

import (
	"slices"

	"floyd/internal/ctype"
	"floyd/internal/diag"
	"floyd/internal/exec"
	"floyd/internal/ir"
	"floyd/internal/logic"
	"floyd/internal/memory"
)

// Adapter returns the function whose proof is that of a claim, or the fault that refutes or refuses the claim.
func Adapter(program ir.Program, claim exec.Claim, options exec.Options) (*ir.Function, error) {
	adapter := *program.Function(claim.Contract)
	if adapter.Contract.Pre.Stack != nil {
		return nil, memory.NewFault(diag.Unsupported, "the contract of a pointer cannot speak of the stack")
	}
	if err := exec.CheckSignature(program, adapter.Signature, claim.Function, options); err != nil {
		return nil, err
	}
	// Whoever calls through the pointer cannot see the function, and so cannot answer for what it takes for granted.
	contract := *adapter.Contract
	contract.Pre.Callbacks = nil
	adapter.Name, adapter.Site, adapter.Contract = logic.TitleOf(adapter.Name), claim.Site, &contract

	call := program.Linkage().CallOf(claim.Function, &ir.Call{Site: claim.Site, Signature: adapter.Signature})
	adapter.Params = slices.Clone(adapter.Params)
	for i, declared := range adapter.Params {
		param := *declared
		param.InMemory = param.Scalar == ctype.NoScalar
		adapter.Params[i], call.Args = &param, append(call.Args, ir.Argument{Value: valueOf(&param), Scalar: param.Scalar, Size: param.Size})
	}
	exit := &ir.Return{Site: claim.Site}
	result := &ir.Variable{Site: claim.Site, Slot: len(adapter.Params), Scalar: adapter.Result, Size: adapter.ResultSize, InMemory: adapter.ResultSize > 0}
	if result.InMemory {
		call.Into, exit.Value = valueOf(result), valueOf(result)
	} else if result.Scalar != ctype.NoScalar {
		call.Target, exit.Value = result, valueOf(result)
	}
	block := &ir.Block{Scope: &ir.Scope{Depth: 1, Variables: []*ir.Variable{result}}, Instructions: []ir.Instruction{call}, Exit: exit}
	adapter.Body = &ir.Body{
		Blocks: []*ir.Block{block}, Variables: append(slices.Clip(adapter.Params), result), Slots: result.Slot + 1, Calls: []ir.Ref{claim.Function},
	}
	return &adapter, nil
}

func valueOf(variable *ir.Variable) ir.Expr {
	if variable.InMemory {
		return &ir.LocalAddress{Variable: variable}
	}
	return &ir.Read{Variable: variable}
}

// Reword tells a finding of an adapter's task as one of the task that made the claim.
func Reword(found diag.Finding, program ir.Program, claim exec.Claim) diag.Finding {
	if found.Warning {
		return found
	}
	function, contract := logic.TitleOf(claim.Function.Name), logic.TitleOf(claim.Contract.Name)
	found.Message = "`" + function + "` must meet the contract of `" + contract + "`, but " + found.Message
	found.Remarks = slices.Clone(found.Remarks)
	if !found.Site.Same(claim.Site) {
		// The call that the adapter makes stands for the conversion.
		found.Remarks = slices.DeleteFunc(found.Remarks, func(remark diag.Remark) bool { return remark.Site.Same(claim.Site) })
		found.Remarks = append(found.Remarks, diag.Remark{Message: "`" + function + "` is used as a `" + contract + "` here", Site: claim.Site})
	}
	found.Remarks = append(found.Remarks, diag.Remark{Message: "the contract of `" + contract + "` is here", Site: program.Function(claim.Contract).Contract.Site})
	return found
}
