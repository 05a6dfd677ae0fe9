package syntax

import (
	"fmt"

	"floyd/internal/diag"
	"floyd/opg"
)

// These limits let every later phase recurse over the AST.
const (
	// maxBrackets bounds the brackets that are open at once.
	maxBrackets = 4096
	// maxNesting bounds the depth of the tree apart from chains.
	maxNesting = 4 * maxBrackets
	// maxDepth bounds the depth of the tree with its chains: long sums, runs of "else if" and of labels.
	maxDepth = 125_000
)

// A node is a node of a declaration's parse tree.
type node = opg.Node[depth]

// depth is the attribute that is synthesized at every node: how deep its subtree goes.
type depth struct{ total, nesting int32 }

func synthesizeDepth(n *node, _ int) depth {
	var deepest depth
	production := n.Production()
	for offset, child := range n.Children() {
		below := child.Value()
		switch {
		case isList(production):
			// The bracketing of a list must not show.
		case continuesChain(production, offset, offset+child.Width() == n.Width()):
			below.total++
		default:
			below = depth{below.total + 1, below.nesting + 1}
		}
		deepest = depth{max(deepest.total, below.total), max(deepest.nesting, below.nesting)}
	}
	return deepest
}

func isList(production int) bool {
	return production == pItems || production == pArguments || production == pDeclarators || production == pInitItems
}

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

// checkDepth returns an error if the tree is too deep, placed at the innermost node that is.
func checkDepth(root *node, origins []int32) *Error {
	if !root.Value().excessive() {
		return nil
	}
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
		return &Error{Code: diag.Limit, Message: message, Token: origins[start]}
	}
	message := fmt.Sprintf("this chain of operators or branches is longer than %d", maxDepth)
	return &Error{Code: diag.Limit, Message: message, Token: origins[start]}
}

func (d depth) excessive() bool { return d.total > maxDepth || d.nesting > maxNesting }

func nestingError(token int32) *Error {
	return &Error{Code: diag.Limit, Message: fmt.Sprintf("brackets are nested more than %d deep", maxBrackets), Token: token}
}
