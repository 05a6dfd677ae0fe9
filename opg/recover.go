package opg

import (
	"math"
	"slices"
)

// Recovery skips nothing and keeps no state. It fills the empty cells of the matrix, so that any input
// falls into handles, and makes an invalid node of a handle that is no rule's. The relations alone
// still decide the tree, so an input with errors is as locally parsable as one without.

// Invalid is the [Node.Production] of a node that stands for a syntax error. It may take the place of any
// nonterminal. Its children are the subtrees that could be made of its text, which is empty if it
// stands for an item that a list lacks. Only a [Grammar.Recovering] grammar makes such nodes.
const Invalid = -1

// Recovering returns a grammar that has a tree for every input. With it, [Parse], [Reparse] and
// [ReparseFunc] return no [*SyntaxError], but a tree with [Invalid] nodes, for which [Errors] gives the
// reasons. An input without errors has the same tree as before. No two terminals are [Unrelated] in it.
func (g *Grammar) Recovering() *Grammar {
	if g.recovers {
		return g
	}
	recovering := *g
	recovering.recovers, recovering.matrix = true, slices.Clone(g.matrix)
	roles := g.roles()
	for cell, relation := range g.matrix {
		if relation == Unrelated {
			recovering.matrix[cell] = guessRelation(roles[cell/g.columns()], roles[cell%g.columns()])
		}
	}
	return &recovering
}

// A role sums up how the rules use a terminal.
type role struct {
	// operandBefore and operandAfter say whether some rule has a nonterminal on that side of it.
	operandBefore, operandAfter bool
	// depth is the fewest productions that lead from the axiom to it.
	depth int
}

// guessRelation relates two terminals that never follow each other, so that the error stays small.
// One that has no operand on the other's side cannot enclose it. If both have, the one nearer to the axiom
// does: a statement's ';' ends an open '(', and a stray ')' does not end the list of statements.
func guessRelation(left, right role) Relation {
	if left.operandAfter && (!right.operandBefore || left.depth < right.depth) {
		return Yields
	}
	return Takes
}

func (g *Grammar) roles() []role {
	roles := slices.Repeat([]role{{depth: math.MaxInt}}, g.columns())
	depths := map[int]int{axiom: 0}
	for queue := []int{axiom}; len(queue) > 0; queue = queue[1:] {
		for _, r := range g.byHead[queue[0]] {
			for i, terminal := range r.terminals {
				known := &roles[terminal]
				known.operandBefore = known.operandBefore || !r.gaps[i].empty()
				known.operandAfter = known.operandAfter || !r.gaps[i+1].empty()
				known.depth = min(known.depth, depths[r.head])
			}
			for _, place := range r.gaps {
				if _, seen := depths[place.nonterminal]; !seen && !place.empty() {
					depths[place.nonterminal] = depths[r.head] + 1
					queue = append(queue, place.nonterminal)
				}
			}
		}
	}
	return roles
}

// invalidRule makes a rule for terminals that are no production's. Each gap may hold a subtree.
func (g *Grammar) invalidRule(terminals []Terminal) *rule {
	gaps := slices.Repeat([]gap{{optional: true}}, len(terminals)+1)
	return &rule{index: Invalid, head: g.invalidHead(), terminals: terminals, gaps: gaps, operands: len(gaps)}
}

// invalid reports whether there is a node, and it stands for an error.
func (n *Node[V]) invalid() bool { return n != nil && n.rule.index == Invalid }

// buildInvalid makes a node of a handle that fits none of the rules with its terminals.
// Of a list, it spoils only the items that do not fit.
func (p *parser[V]) buildInvalid(candidates []*rule, handle []entry[V]) *Node[V] {
	if len(candidates) > 0 && candidates[0].list {
		list := candidates[0]
		for place := range handle {
			handle[place].operand = p.fitted(list.gaps[0], handle[place].operand, startOf(handle, place))
		}
		p.operand = p.fitted(list.gaps[0], p.operand, startOf(handle, len(handle)))
		return p.build(list, handle)
	}
	terminals := make([]Terminal, len(handle))
	for i := range handle {
		terminals[i] = handle[i].terminal
	}
	return p.build(p.grammar.invalidRule(terminals), handle)
}

// fitted returns a subtree, or the lack of one, as it is if it suits a gap, and otherwise
// under an invalid node without terminals.
func (p *parser[V]) fitted(place gap, operand *Node[V], start int) *Node[V] {
	if fits(p.grammar, place, operand) {
		return operand
	}
	node := p.allocate(p.grammar.invalidRule(nil))
	node.children[0] = operand
	return p.finish(node, start)
}
