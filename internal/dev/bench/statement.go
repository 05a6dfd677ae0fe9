package main

import (
	"fmt"
	"io/fs"
	"strings"
	"time"

	"floyd/internal/cpp"
	"floyd/internal/ir"
	"floyd/internal/key"
	"floyd/internal/lower"
	"floyd/internal/syntax"
)

const (
	shortFunction, longFunction = 50, 5_000
	// editsInATrial is enough for a trial to outlast the clock's resolution.
	editsInATrial = 20
)

// A statementEdit changes one of the many statements of a function. In each text, # is the statement's number.
type statementEdit struct{ name, opening, statement, edited, closing string }

var statementEdits = []statementEdit{
	{"an assignment", "", "x = x + #;", "x = x * n + #;", ""},
	{"an initialiser", "", "int v# = x + #;", "int v# = x * n + #;", ""},
	{"a new statement", "", "x = x + #;", "x = x + #; if (x > n) x = g(x);", ""},
	{"in a loop with an invariant", "//@ inv x >= 0\nwhile (x < n) {\n", "x = x + #;", "x = x * n + #;", "}\n"},
	{"in a switch", "switch (n) {\n", "case #: x = x + #;", "case #: x = x * n + #;", "}\n"},
}

// text returns the function with one statement edited, or none.
func (e statementEdit) text(statements, edited int) string {
	var text strings.Builder
	text.WriteString("int g(int);\nint f(int n)\n//@ requires n > 0\n{\nint x = 0;\n" + e.opening)
	for i := range statements {
		statement := e.statement
		if i == edited {
			statement = e.edited
		}
		text.WriteString(strings.ReplaceAll(statement, "#", fmt.Sprint(i)) + "\n")
	}
	return text.String() + e.closing + "return x;\n}\n"
}

// A frontEnd holds a file's tokens, tree and rules.
type frontEnd struct {
	text   string
	tokens *cpp.Unit
	file   *syntax.File
	rules  *lower.Unit
	// retagged counts the tokens that the last update read again.
	retagged int
}

func newFrontEnd(text string) *frontEnd {
	f := &frontEnd{text: text}
	f.tokens = cpp.Preprocess("a.c", cpp.Options{}, f.read)
	f.file = syntax.Parse(f.tokens)
	f.rules = lower.NewUnit("a.c", f.tokens, f.file)
	return f
}

func (f *frontEnd) read(path string) (string, error) {
	if path != "a.c" {
		return "", fs.ErrNotExist
	}
	return f.text, nil
}

func (f *frontEnd) update() {
	tokens, changes := f.tokens.Update(f.read)
	file, delta := f.file.Reparse(tokens, changes)
	f.rules, _ = f.rules.Update(tokens, file, delta)
	f.tokens, f.file, f.retagged = tokens, file, delta.Retagged
}

// updateWithoutReuse still lexes only the change, but shares no node of the tree, and so no attribute.
func (f *frontEnd) updateWithoutReuse() {
	f.tokens, _ = f.tokens.Update(f.read)
	f.file = syntax.Parse(f.tokens)
	f.rules = lower.NewUnit("a.c", f.tokens, f.file)
}

func (f *frontEnd) updateAndAssemble() {
	f.update()
	f.graph()
}

func (f *frontEnd) graph() *ir.Function { return f.rules.Lookup("f").Function() }

// retagged counts the tokens that are split, retagged and hashed for an edit in the middle of a function.
func (e statementEdit) retagged(statements int) int {
	front := newFrontEnd(e.text(statements, -1))
	front.text = e.text(statements, statements/2)
	front.update()
	return front.retagged
}

// editing returns a trial that makes and undoes edits all along a function, and gives the mean time of one.
func (b *bench) editing(edit statementEdit, statements int, update func(*frontEnd)) trial {
	original := edit.text(statements, -1)
	front, texts := newFrontEnd(original), make([]string, editsInATrial)
	for i := range texts {
		if texts[i] = original; i%2 == 1 {
			texts[i] = edit.text(statements, i*(statements-1)/(editsInATrial-1))
		}
	}
	texts = append(texts[1:], original)
	isChecked := false
	return func() (time.Duration, error) {
		var total time.Duration
		for i, text := range texts {
			front.text = text
			if total += b.timed(func() { update(front) }); isChecked || i != len(texts)/2 {
				continue
			}
			if isChecked = true; front.rules.Lookup("f").Broken || key.Of(key.Whole, front.graph()) != key.Of(key.Whole, newFrontEnd(text).graph()) {
				return 0, fmt.Errorf("%s: the rules have an error, or are not those of a clean run", edit.name)
			}
		}
		return total / editsInATrial, nil
	}
}

func (b *bench) statementEdit() (*figures, error) {
	found := headed("edit", "among 50", "among 5,000", "grows", "without reuse", "grows", "with the graph", "tokens read again")
	worst, leastGain := 0.0, 0.0
	for i, edit := range statementEdits {
		short, long := b.size(shortFunction), b.size(longFunction)
		taken, err := b.medians(len(statementEdits),
			b.editing(edit, short, (*frontEnd).update), b.editing(edit, long, (*frontEnd).update),
			b.editing(edit, short, (*frontEnd).updateWithoutReuse), b.editing(edit, long, (*frontEnd).updateWithoutReuse),
			b.editing(edit, long, (*frontEnd).updateAndAssemble))
		if err != nil {
			return nil, err
		}
		growth, gain := ratio(taken[1], taken[0]), ratio(taken[3], taken[1])
		found.row(edit.name, duration(taken[0]), duration(taken[1]), times(growth), duration(taken[3]), times(ratio(taken[3], taken[2])), duration(taken[4]), count(edit.retagged(long)))
		if worst = max(worst, growth); i == 0 || gain < leastGain {
			leastGain = gain
		}
	}
	found.atMost("New rules for one statement of 5,000 over one of 50, at worst", 5, worst, times)
	found.atLeast("The same: speed-up from reusing attributes, at worst", 10, leastGain, times)
	return found, nil
}
