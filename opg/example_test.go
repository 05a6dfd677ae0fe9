package opg_test

import (
	"fmt"
	"log"
	"strconv"
	"strings"

	"floyd/opg"
)

// The terminals and the productions of arithmetic, in the order that NewGrammar is given them.
const (
	number opg.Terminal = iota
	times
	plus
)

const (
	longSum = iota + 2
	shortSum
	product
	factor
)

var arithmeticTerminals = []string{number: "n", times: "*", plus: "+"}

var arithmeticProductions = []string{
	"S ::= E",
	"S ::= T",
	longSum:  "E ::= E '+' T",
	shortSum: "E ::= T '+' T",
	product:  "T ::= T '*' 'n'",
	factor:   "T ::= 'n'",
}

// lex returns the terminals of an expression, and the synthesizer of its value.
func lex(text string) ([]opg.Terminal, opg.Synthesizer[int]) {
	var input []opg.Terminal
	var numbers []int
	for token := range strings.FieldsSeq(text) {
		value, _ := strconv.Atoi(token)
		numbers = append(numbers, value)
		input = append(input, map[string]opg.Terminal{"*": times, "+": plus}[token])
	}
	return input, func(node *opg.Node[int], start int) int {
		_, left := node.Part(0)
		offset, right := node.Part(2)
		switch node.Production() {
		case longSum, shortSum:
			return left.Value() + right.Value()
		case product:
			return left.Value() * numbers[start+offset]
		}
		return numbers[start]
	}
}

// This is the grammar of arithmetic from Bianculli, Filieri, Ghezzi, Mandrioli and Rizzi,
// "Syntax-driven Incremental Program Verification of Matching Logic Properties".
// The attribute of a node is its value.
func Example() {
	grammar, err := opg.NewGrammar(arithmeticTerminals, arithmeticProductions)
	if err != nil {
		log.Fatal(err)
	}
	input, evaluate := lex("5 * 4 + 2 + 6 * 7 * 8")
	tree, err := opg.Parse(grammar, input, evaluate)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(tree.Value())

	input, evaluate = lex("5 * 4 + 3 + 6 * 7 * 8")
	changes := []opg.Change{{OldFrom: 4, OldTo: 5, NewFrom: 4, NewTo: 5}}
	tree, read, err := opg.Reparse(grammar, tree, input, changes, evaluate)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(tree.Value(), "after reading", read, "of", len(input), "terminals")
	// Output:
	// 358
	// 359 after reading 1 of 11 terminals
}

func ExampleConflictError() {
	_, err := opg.NewGrammar([]string{"n", "-"}, []string{
		"E ::= E '-' T",
		"E ::= T",
		"T ::= '-' T",
		"T ::= 'n'",
	})
	fmt.Println(err)
	// Output:
	// precedence conflict between '-' and '-':
	// 	'-' ⋗ '-' because of E ::= E '-' T
	// 	'-' ⋖ '-' because of E ::= E '-' T
	// 	'-' ⋖ '-' because of T ::= '-' T
}
