package syntax

import (
	"fmt"

	"floyd/internal/diag"
	"floyd/internal/syntax/fault"
)

// depth is how deep a subtree goes.
type depth struct{ total, nesting int32 }

func depthOf(n *node) (deepest depth) {
	production := n.Production()
	// The bracketing of a list must not show, and an item is no deeper than its statement.
	isFlat := isList(production) || isItem(production)
	for offset, child := range n.Children() {
		below := child.Value().depth
		if !isFlat {
			if below.total++; !continuesChain(production, offset, offset+child.Width() == n.Width()) {
				below.nesting++
			}
		}
		deepest = depth{max(deepest.total, below.total), max(deepest.nesting, below.nesting)}
	}
	return deepest
}

func isList(production int) bool {
	return production == pItems || production == pRun || production == pArguments || production == pDeclarators || production == pInitItems
}

func isItem(production int) bool { return production == pItem || production == pScopeItem }

func isBinary(production int) bool {
	return production == pComma || pOr <= production && production <= pMultiply
}

// continuesChain reports whether a child is the next link of a chain that people write flat.
func continuesChain(production, offset int, last bool) bool {
	switch production {
	case pIfElse, pOpenIfElse, pLabel, pOpenLabel, pCase, pOpenCase:
		return last
	}
	return offset == 0 && isBinary(production)
}

// depthError places the error of a tree that is too deep at the innermost node that is.
func depthError(root *node, origins []int32) *fault.Error {
	start := 0
	for descended := true; descended; {
		descended = false
		for offset, child := range root.Children() {
			if descended = child.Value().excessive(); descended {
				root, start = child, start+offset
				break
			}
		}
	}
	if root.Value().nesting > maxNesting {
		message := fmt.Sprintf("statements and operators are nested more than %d deep", maxNesting)
		return &fault.Error{Code: diag.Limit, Message: message, Token: origins[start]}
	}
	message := fmt.Sprintf("this chain of operators or branches is longer than %d", maxDepth)
	return &fault.Error{Code: diag.Limit, Message: message, Token: origins[start]}
}

func (d depth) excessive() bool { return d.total > maxDepth || d.nesting > maxNesting }
