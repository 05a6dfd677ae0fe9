package main

import (
	"regexp"
	"slices"
	"strings"

	"floyd/opg"
)

// The productions that make nodes.
const (
	sequence = iota
	parallel
	call
	group
	choice
	loop
	retry
)

var productions = []string{
	sequence: "Steps ::= Steps ';' Steps",
	parallel: "Branches ::= Branches '||' Branches",
	call:     "Step ::= 'service' '@' 'probability'",
	group:    "Step ::= '{' Steps '}'",
	choice:   "Step ::= 'if' 'probability' '{' Steps '}' 'else' '{' Steps '}'",
	loop:     "Step ::= 'while' 'probability' '{' Steps '}'",
	retry:    "Step ::= 'retry' 'count' '{' Steps '}'",
	"Steps ::= Branches",
	"Branches ::= Step",
}

// The terminals that stand for many texts, and then the first that stands for its own name.
const (
	stray opg.Terminal = iota
	service
	probability
	count
	firstLiteral
)

// No production has a stray, so the lexer leaves its errors to the parser.
var terminals = []string{
	stray: "stray", service: "service", probability: "probability", count: "count",
	firstLiteral: ";", "||", "@", "{", "}", "if", "else", "while", "retry",
}

func newGrammar() *opg.Grammar {
	grammar, err := opg.NewGrammar(terminals, productions)
	if err != nil {
		panic(err)
	}
	return grammar
}

type token struct {
	terminal opg.Terminal
	text     string
	line     int
}

// describe leaves out the line, so that a token that only moves has not changed.
func describe(t token) (opg.Terminal, string) { return t.terminal, t.text }

// lexeme has a group for each of service, probability and count. A probability is below 1, so every loop ends.
var lexeme = regexp.MustCompile(`([a-z]\w*)|(0\.\d+)|([1-9]\d?)|\|\||\S`)

func lex(text string) []token {
	var tokens []token
	for i, line := range strings.Split(text, "\n") {
		for _, match := range lexeme.FindAllStringSubmatch(line, -1) {
			terminal := opg.Terminal(1 + slices.Index(match[1:], match[0]))
			if literal := slices.Index(terminals[firstLiteral:], match[0]); literal >= 0 {
				terminal = firstLiteral + opg.Terminal(literal)
			}
			tokens = append(tokens, token{terminal, match[0], i + 1})
		}
	}
	return tokens
}
