package main

import (
	"regexp"
	"slices"
)

// operatorClasses are the binary operators that can stand for one another.
var operatorClasses = [][]string{
	{"+", "-", "*", "/", "%"},
	{"+=", "-=", "*=", "/=", "%="},
	{"<", "<=", ">", ">=", "==", "!="},
	{"&&", "||"},
}

// cToken matches a comment, a directive, a literal, a word or an operator.
var cToken = regexp.MustCompile(`(?s:/\*.*?\*/)|//.*|#.*|"(?:\\.|[^"])*"|'(?:\\.|[^'])*'|\w+|->|\+\+|--|<<=?|>>=?|&&|\|\||[-+*/%<>=!]=|\S`)

var operandEnd = regexp.MustCompile(`^(\w+|[)\]])$`)

// beforePrefix are the words after which an operator is not binary.
var beforePrefix = []string{"return", "else", "case", "int", "char", "long", "void"}

// mutate returns every program that differs from this one in one binary operator of its code.
func mutate(text string) []string {
	var mutants []string
	previous := ""
	for _, span := range cToken.FindAllStringIndex(text, -1) {
		token := text[span[0]:span[1]]
		if operandEnd.MatchString(previous) && !slices.Contains(beforePrefix, previous) {
			for _, other := range substitutes(token) {
				mutants = append(mutants, text[:span[0]]+other+text[span[1]:])
			}
		}
		previous = token
	}
	return mutants
}

func substitutes(operator string) []string {
	for _, class := range operatorClasses {
		if at := slices.Index(class, operator); at >= 0 {
			return slices.Concat(class[:at], class[at+1:])
		}
	}
	return nil
}
