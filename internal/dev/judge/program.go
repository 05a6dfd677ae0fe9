// Package judge says what a contract means on concrete states, by brute force. It builds every small
// state that meets a precondition, has gcc's code run the function there, and checks the postcondition.
//
// It shares with the verifier only the preprocessor and the parser of annotations. C types and their
// layout, the built-in vocabulary, evaluation and matching are its own, written from docs/annotations.md.
// It reads the C that the tests need: structs of scalars, and functions of scalars that touch no global.
package judge

import (
	_ "embed"
	"fmt"
	"slices"
	"sync"

	"floyd/internal/cpp"
	"floyd/internal/diag"
	"floyd/internal/syntax/annotation"
)

type expr = annotation.Expr

//go:embed vocabulary.floyd
var vocabularyText string

var vocabulary = sync.OnceValue(func() map[string]*annotation.Annotation {
	program := &Program{definitions: map[string]*annotation.Annotation{}}
	program.declare(vocabularyText)
	return program.definitions
})

// A Program is the structs, definitions and contracts of one C file.
type Program struct {
	// functions are those with a contract and a body, in the order of the text.
	functions []*function

	text        string
	structs     map[string]*cType
	definitions map[string]*annotation.Annotation
}

type function struct {
	name     string
	program  *Program
	params   []field
	result   *cType
	contract contract
	// isEmpty says that the body has no statement, so that the contract is an entailment.
	isEmpty bool
}

// A refusal is a reason why the judge cannot tell. It unwinds to the exported function.
type refusal struct{ error }

func refuse(format string, args ...any) { panic(refusal{fmt.Errorf(format, args...)}) }

func catchRefusal(err *error) {
	switch reason := recover().(type) {
	case nil:
	case refusal:
		*err = reason.error
	default:
		panic(reason)
	}
}

// Read takes a C file apart.
func Read(text string) (program *Program, err error) {
	defer catchRefusal(&err)
	program = &Program{text: text, structs: map[string]*cType{}, definitions: map[string]*annotation.Annotation{}}
	program.declare(text)
	return program, nil
}

func (p *Program) declare(text string) {
	unit := cpp.PreprocessText("judged.c", text)
	var head, body []string
	var contract *annotation.Annotation
	depth := 0
	for i := range unit.Len() {
		switch token := unit.At(i); {
		case depth == 0 && len(head) == 0 && unit.IsSystem(i) && token.Text != "_Bool":
		case depth > 0:
			body = append(body, token.Text)
			switch token.Text {
			case "{":
				depth++
			case "}":
				depth--
			}
			if depth == 0 {
				p.define(head, body[:len(body)-1], contract)
				head, body, contract = nil, nil, nil
			}
		case token.Parts() != nil:
			parsed, problem := annotation.Parse(token, diag.Site{})
			if problem != nil {
				refuse("%s", problem.Message)
			}
			switch parsed.Kind {
			case annotation.Contract:
				contract = merged(contract, parsed)
			case annotation.Pattern, annotation.Function:
				p.definitions[parsed.Name] = parsed
			}
		case token.Text == "{":
			depth++
		case token.Text == ";":
			head, contract = nil, nil
		default:
			head = append(head, token.Text)
		}
	}
}

func merged(earlier, later *annotation.Annotation) *annotation.Annotation {
	if earlier != nil {
		later.Cells, later.Clauses = append(earlier.Cells, later.Cells...), append(earlier.Clauses, later.Clauses...)
	}
	return later
}

// define takes in a struct or a function, given the words before and between its braces.
func (p *Program) define(head, body []string, written *annotation.Annotation) {
	open := slices.Index(head, "(")
	switch {
	case len(head) == 2 && head[0] == "struct":
		var fields []field
		for _, member := range split(body, ";") {
			fields = append(fields, p.declarators(member)...)
		}
		p.structNamed(head[1]).layOut(fields)
	case open > 0 && written != nil:
		named := p.declarators(head[:open])[0]
		defined := &function{name: named.name, isEmpty: len(body) == 0, program: p, result: named.typ}
		if params := head[open+1 : len(head)-1]; !slices.Equal(params, []string{"void"}) {
			for _, param := range split(params, ",") {
				defined.params = append(defined.params, p.declarators(param)...)
			}
		}
		defined.contract = contractOf(written, defined.params)
		p.functions = append(p.functions, defined)
	}
}

// split returns the runs of words between separators, without the empty ones.
func split(words []string, separator string) (runs [][]string) {
	for len(words) > 0 {
		end := slices.Index(words, separator)
		if end < 0 {
			return append(runs, words)
		}
		if end > 0 {
			runs = append(runs, words[:end])
		}
		words = words[end+1:]
	}
	return runs
}

func (p *Program) definition(name string) *annotation.Annotation {
	if own := p.definitions[name]; own != nil {
		return own
	}
	return vocabulary()[name]
}
