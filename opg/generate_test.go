package opg

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
)

// statements is a grammar with lists, optional parts, brackets and operators of both associativities.
func statements(tb testing.TB) *Grammar {
	tb.Helper()
	g, err := NewGrammar(strings.Fields("; , = + * - ! n ( ) { } f"), []string{
		"Block ::= Block ';' Block", "Block ::= Statement",
		"Statement ::= '{' [Block] '}'", "Statement ::= Assignment",
		"Assignment ::= Sum '=' Assignment", "Assignment ::= Sum",
		"Sum ::= Sum '+' Product", "Sum ::= Product",
		"Product ::= Product '*' Unary", "Product ::= Unary",
		"Unary ::= '-' Unary", "Unary ::= Postfix",
		"Postfix ::= [Postfix] '!'", "Postfix ::= 'n'",
		"Postfix ::= '(' Assignment ')'", "Postfix ::= 'f' '(' [Arguments] ')'",
		"Arguments ::= Arguments ',' Arguments", "Arguments ::= Assignment",
	})
	if err != nil {
		tb.Fatal(err)
	}
	return g
}

// A generator makes random grammars, sentences and edits.
type generator struct {
	*rand.Rand
	grammar *Grammar
}

// newGenerator uses the grammar of statements for one seed in four, and a random one otherwise.
func newGenerator(tb testing.TB, seed uint64) *generator {
	tb.Helper()
	g := &generator{Rand: rand.New(rand.NewPCG(seed, 0))}
	if seed%4 == 0 {
		g.grammar = statements(tb)
	}
	for g.grammar == nil {
		g.grammar = g.tryGrammar()
	}
	return g
}

// tryGrammar adds random productions to a small grammar, and keeps those that cause no conflict.
func (g *generator) tryGrammar() *Grammar {
	terminals := strings.Fields("a b c d e f g h i")
	// The first production of each nonterminal ends a derivation.
	productions := []string{"A ::= 'a'", "B ::= 'b'", "C ::= 'c'"}
	var kept *Grammar
	for range 24 {
		extended := append(productions, g.production(terminals))
		if grammar, err := NewGrammar(terminals, extended); err == nil {
			kept, productions = grammar, extended
		}
	}
	return kept
}

func (g *generator) production(terminals []string) string {
	nonterminal := func() string { return string(rune('A' + g.IntN(3))) }
	terminal := func() string { return "'" + terminals[g.IntN(len(terminals))] + "'" }
	place := func() string { return []string{"", nonterminal(), "[" + nonterminal() + "]"}[g.IntN(3)] }
	head := nonterminal()
	switch g.IntN(6) {
	case 0:
		return fmt.Sprintf("%s ::= %s", head, nonterminal())
	case 1:
		return fmt.Sprintf("%s ::= %s %s %s", head, head, terminal(), head)
	}
	text := head + " ::= " + place()
	for range 1 + g.IntN(3) {
		text += " " + terminal() + " " + place()
	}
	return text
}

// derive appends a sentence of a nonterminal. Without fuel, it takes the shortest way out.
func (g *generator) derive(input []Terminal, nonterminal, fuel int) []Terminal {
	rules := g.grammar.byHead[nonterminal]
	r := rules[g.IntN(len(rules))]
	if fuel <= 0 {
		r = slices.MinFunc(rules, func(a, b *rule) int { return 2*(a.operands-b.operands) + len(a.terminals) - len(b.terminals) })
	}
	for i, place := range r.gaps {
		if !place.empty() && (!place.optional || g.IntN(3) > 0) {
			input = g.derive(input, place.nonterminal, fuel-min(1, len(r.terminals))-g.IntN(2))
		}
		if i < len(r.terminals) {
			input = append(input, r.terminals[i])
		}
	}
	return input
}

// A text is an input whose tokens each have a payload, which attributes depend on.
type text struct {
	input    []Terminal
	payloads []uint64
}

func (g *generator) withPayloads(input []Terminal) text {
	payloads := make([]uint64, len(input))
	for i := range payloads {
		payloads[i] = g.Uint64N(3)
	}
	return text{input, payloads}
}

func (t text) appendRange(other text, from, to int) text {
	return text{append(t.input, other.input[from:to]...), append(t.payloads, other.payloads[from:to]...)}
}

// synthesize has few values, so that early cut-off often applies.
func (t text) synthesize(node *Node[uint64], start int) uint64 {
	var sum uint64
	for _, child := range node.Children() {
		sum += child.value
	}
	if !node.rule.list {
		sum += uint64(node.rule.index - Invalid)
		for symbol := range len(node.rule.terminals) + node.rule.operands {
			if offset, child := node.Part(symbol); child == nil && isTerminal(node.rule, symbol) {
				sum += t.payloads[start+offset]
			}
		}
	}
	return sum % 5
}

func isTerminal(r *rule, symbol int) bool {
	if r.index == Invalid {
		return symbol%2 == 1
	}
	return strings.Fields(r.text)[2+symbol][0] == '\''
}

// edit makes up to three separate changes to a text that has a tree.
func (g *generator) edit(old text, tree *Node[uint64]) (edited text, changes []Change) {
	done := 0
	for range 1 + g.IntN(3) {
		from, to, replacement := g.change(old, tree)
		if from < done {
			continue
		}
		edited = edited.appendRange(old, done, from)
		changes = append(changes, Change{from, to, len(edited.input), len(edited.input) + len(replacement)})
		edited, done = edited.appendRange(g.withPayloads(replacement), 0, len(replacement)), to
	}
	return edited.appendRange(old, done, len(old.input)), changes
}

// change replaces a subtree by another of its kind, or a few terminals by random ones.
func (g *generator) change(old text, tree *Node[uint64]) (from, to int, replacement []Terminal) {
	if g.IntN(2) == 0 || len(old.input) == 0 {
		from = g.IntN(len(old.input) + 1)
		for range g.IntN(3) {
			replacement = append(replacement, Terminal(g.IntN(len(g.grammar.terminals))))
		}
		return from, min(from+g.IntN(3), len(old.input)), replacement
	}
	for target, descended := g.IntN(tree.Width()), true; descended && g.IntN(8) > 0; {
		descended = false
		for offset, child := range tree.Children() {
			if descended = from+offset <= target && target < from+offset+child.Width(); descended {
				tree, from = child, from+offset
				break
			}
		}
	}
	head := tree.rule.head
	if tree.invalid() {
		head = axiom
	}
	to, replacement = from+tree.Width(), g.derive(nil, head, 4)
	// Leaving out the common ends makes changes that cut across nodes.
	for from < to && len(replacement) > 0 && old.input[from] == replacement[0] {
		from, replacement = from+1, replacement[1:]
	}
	for from < to && len(replacement) > 0 && old.input[to-1] == replacement[len(replacement)-1] {
		to, replacement = to-1, replacement[:len(replacement)-1]
	}
	return from, to, replacement
}
