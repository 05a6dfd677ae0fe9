package main

import (
	"encoding/xml"
	"errors"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"floyd"
)

// TestMain lets the test binary stand in for the program as a small parent.
func TestMain(m *testing.M) {
	serveAsParent()
	os.Exit(m.Run())
}

// TestSections runs each section on small programs. Each checks its verdicts, and that incremental reports equal clean ones.
func TestSections(t *testing.T) {
	b := &bench{corpus: os.Getenv("FLOYD_CORPUS"), scratch: t.TempDir(), quick: true}
	for _, next := range sections {
		t.Run(next.name, func(t *testing.T) {
			found, err := next.measure(b)
			if errors.Is(err, errSkipped) {
				t.Skip(err)
			}
			if err != nil {
				t.Fatal(err)
			}
			for _, row := range found.table {
				if len(row) != len(found.table[0]) || len(found.table) < 2 {
					t.Fatalf("the table is ragged or empty: %q", found.table)
				}
			}
		})
	}
}

func TestUnknownSectionIsRefused(t *testing.T) {
	if err := new(bench).run([]string{"mb7"}, "", io.Discard); err == nil || !strings.Contains(err.Error(), "mb6") {
		t.Errorf("got the error %v", err)
	}
}

func TestDifferentReportsAreCaught(t *testing.T) {
	report := func(text string) (report *floyd.Report) {
		if _, err := new(bench).lastOf(&report, oneFile(text))(); err != nil {
			t.Fatal(err)
		}
		return report
	}
	for _, pair := range [][2]string{
		{"int main(void) { return 0; }", "int main(void) { return 1 / 0; }"},
		{"int main(void) { return 1 / 0; }", "int main(void) { return  1 / 0; }"},
		{"int main(void) { return 0; }", "\nint main(void) { return 0; }"},
	} {
		if sameReports(report(pair[0]), report(pair[1])) == nil {
			t.Errorf("the reports on %q pass for the same", pair)
		}
	}
}

func TestMutateChangesBinaryOperatorsOfCode(t *testing.T) {
	const before, after = "#include <a.h>\nint *f(int *p) /*@ ensures a + b */ { p->x++; g(\"<\"); return -*p ", " !y; } // <"
	want := []string{before + "||" + after}
	if got := mutate(before + "&&" + after); !slices.Equal(got, want) {
		t.Errorf("got %q", got)
	}
}

func TestRewriteChangesOnlyTheFigures(t *testing.T) {
	page := filepath.Join(t.TempDir(), "page.md")
	if err := os.WriteFile(page, []byte("above\n<!-- bench a -->\nold\n<!-- end -->\nbelow\n"), 0o600); err != nil {
		t.Fatal(err)
	}
	if err := rewrite(page, map[string]string{"a": "new\n"}, []bar{{"a < b", 12, 3}}); err != nil {
		t.Fatal(err)
	}
	if got, _ := os.ReadFile(page); string(got) != "above\n<!-- bench a -->\n\nnew\n\n<!-- end -->\nbelow\n" {
		t.Errorf("the page is %q", got)
	}
	var drawn struct {
		Labels []string `xml:"text"`
	}
	svg, _ := os.ReadFile(strings.TrimSuffix(page, ".md") + ".svg")
	if err := xml.Unmarshal(svg, &drawn); err != nil || !slices.Contains(drawn.Labels, "a < b") || !slices.Contains(drawn.Labels, "12.0x") {
		t.Errorf("the chart has the labels %q, and the error %v", drawn.Labels, err)
	}
	if rewrite(page, map[string]string{"b": ""}, nil) == nil {
		t.Error("a block with no place was dropped silently")
	}
}
