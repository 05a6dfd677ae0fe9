package report

import (
	"strings"
	"testing"

	"floyd"
)

// hostile is text that would do something in a page, a terminal or a SARIF viewer if it were not escaped.
const hostile = "</script><img src=x onerror=\"document.title='hit'\"> &amp; \x1b[2J \u202e {0} [a](b)"

const program = `struct node { int value; struct node *next; }; // ` + hostile + `
int up(int x)
//@ ensures result > x
{ return x + 1; }
int second(struct node *l)
//@ rule <heap>... list(l)([v] @ A) ...</heap>
{
  /* 世界 😀 */ return l->next->value;
}
int spare(void) { return 0; }
`

// verified returns the real report on some files.
func verified(t *testing.T, files map[string]string) *floyd.Report {
	t.Helper()
	report, err := floyd.Verify(t.Context(), floyd.InMemory(files), floyd.Options{Solver: floyd.Builtin})
	if err != nil {
		t.Fatal(err)
	}
	return report
}

func at(line, column int) floyd.Position {
	return floyd.Position{File: "list.c", Line: line, Column: column, LineText: strings.Split(program, "\n")[line-1]}
}

// failure returns the report on the program with diagnostics that do not depend on the executor's wording.
func failure(t *testing.T, confirmed bool) (*floyd.Report, Origin) {
	files := map[string]string{"list.c": program}
	frames := func(target int) []floyd.Frame {
		return []floyd.Frame{{Function: "second", Variables: []floyd.Cell{{Name: "l", Value: "#1", Target: target}}}}
	}
	node := func(number int, next floyd.Cell) floyd.Object {
		return floyd.Object{Number: number, Cells: []floyd.Cell{{Name: "value", Value: hostile}, next}}
	}
	first := node(1, floyd.Cell{Name: "next", Value: "#2", Target: 2})
	steps := []floyd.Step{
		{Message: "`second` starts", Position: at(5, 5), Frames: frames(1), Objects: []floyd.Object{first, node(2, floyd.Cell{Name: "next", Value: "#1", Target: 1})}},
		{Message: hostile, Position: at(7, 1), Skipped: 2, Frames: frames(9)},
		{Message: "it fails", Position: at(8, 21), Frames: frames(1), Objects: []floyd.Object{first, {Number: 2, Freed: true}}},
	}
	report := verified(t, files)
	report.Diagnostics = []floyd.Diagnostic{
		{
			Code: "null-dereference", Message: "`l->next` is null", Position: at(8, 21), Task: "second",
			Notes:          []floyd.Note{{Message: hostile, Position: at(1, 1)}, {Message: "of no place"}},
			Counterexample: &floyd.Counterexample{Confirmed: confirmed, Values: []floyd.Value{{Name: "l", Value: "list [0]"}}, Nondet: []string{"-7"}, Steps: steps},
		},
		{Code: "unchecked", Warning: true, Message: "spare is not checked", Position: at(10, 5)},
	}
	return report, Origin{Version: "v1.2.3", WorkingDir: t.TempDir(), Contents: files}
}

// written returns what a format writes.
func written(t *testing.T, write func(out *strings.Builder) error) string {
	t.Helper()
	var out strings.Builder
	if err := write(&out); err != nil {
		t.Fatal(err)
	}
	return out.String()
}

func asText(t *testing.T, report *floyd.Report, style Style) string {
	return written(t, func(out *strings.Builder) error { return Text(out, report, style) })
}

func asJSON(t *testing.T, report *floyd.Report) string {
	return written(t, func(out *strings.Builder) error { return JSON(out, report) })
}

func asSARIF(t *testing.T, report *floyd.Report, origin Origin) string {
	return written(t, func(out *strings.Builder) error { return SARIF(out, report, origin) })
}

func asHTML(t *testing.T, report *floyd.Report, origin Origin) string {
	return written(t, func(out *strings.Builder) error { return HTML(out, report, origin) })
}

func wantParts(t *testing.T, text string, parts ...string) {
	t.Helper()
	for _, part := range parts {
		if !strings.Contains(text, part) {
			t.Errorf("%q is missing from\n%s", part, text)
		}
	}
}

func wantNone(t *testing.T, text string, parts ...string) {
	t.Helper()
	for _, part := range parts {
		if strings.Contains(text, part) {
			t.Errorf("%q should not be in\n%s", part, text)
		}
	}
}
