package effect

import (
	"slices"

	"floyd/internal/ir"
)

// OnlySteps reports whether some code gives a pointer variable no value but by arithmetic on its own, as p++ does.
// The value may pass through variables that have none when the code starts.
func OnlySteps(blocks []*ir.Block, variable *ir.Variable, isUnset func(*ir.Variable) bool) bool {
	sources := []*ir.Variable{variable}
	var isOwn func(ir.Expr) bool
	isOwn = func(expr ir.Expr) bool {
		switch expr := expr.(type) {
		case *ir.Element:
			return isOwn(expr.Pointer)
		case *ir.Read:
			if !slices.Contains(sources, expr.Variable) && isUnset(expr.Variable) {
				sources = append(sources, expr.Variable)
			}
			return slices.Contains(sources, expr.Variable)
		default:
			return false
		}
	}
	isForeign := func(instruction ir.Instruction) bool {
		switch instruction := instruction.(type) {
		case *ir.Assign:
			return slices.Contains(sources, instruction.Target) && !isOwn(instruction.Value)
		case *ir.Load:
			return slices.Contains(sources, instruction.Target)
		case *ir.Call:
			return slices.Contains(sources, instruction.Target)
		case *ir.ArgumentList:
			return slices.Contains(sources, instruction.Target)
		case *ir.Reserve:
			return slices.Contains(sources, instruction.Target)
		case *ir.Assembly:
			return slices.ContainsFunc(instruction.Outputs, func(output *ir.Variable) bool { return slices.Contains(sources, output) })
		default:
			return false
		}
	}
	for known := 0; known != len(sources); {
		known = len(sources)
		if slices.ContainsFunc(blocks, func(block *ir.Block) bool { return slices.ContainsFunc(block.Instructions, isForeign) }) {
			return false
		}
	}
	return true
}

// Origins follows the pointer parameters of a function through its assignments.
func Origins(function *ir.Function) map[*ir.Variable]*ir.Variable {
	origins := map[*ir.Variable]*ir.Variable{}
	for _, param := range function.Params {
		origins[param] = param
	}
	for _, block := range function.Body.Blocks {
		for _, instruction := range block.Instructions {
			assign, assigns := instruction.(*ir.Assign)
			if !assigns {
				continue
			}
			if read, isRead := ir.RootOf(assign.Value).(*ir.Read); isRead {
				if known, isKnown := origins[assign.Target]; !isKnown {
					origins[assign.Target] = origins[read.Variable]
				} else if known != origins[read.Variable] {
					origins[assign.Target] = nil
				}
			}
		}
	}
	return origins
}
