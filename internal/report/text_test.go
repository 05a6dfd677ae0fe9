package report

import (
	"fmt"
	"regexp"
	"strings"
	"testing"

	"floyd"
)

func TestTextReadsAsACompilers(t *testing.T) {
	report, _ := failure(t, true)
	text := asText(t, report, Style{})
	wantParts(t, text,
		"list.c:8:21: error: `l->next` is null [null-dereference]\n"+
			"    8 |   /* 世界 😀 */ return l->next->value;\n"+
			"      |                        ^\n",
		"\nlist.c:1:1: note: ", "\n  note: of no place\n",
		"\n  confirmed bug: a run fails here with l = list [0], inputs in order: -7\n",
		"\nlist.c:10:5: warning: spare is not checked [unchecked]\n",
		"\n  verified  up      list.c:2  ran\n  failed    second  list.c:5  ran\n",
		"\nfailed: 1 of 2 tasks verified, 1 failed; 2 run, 0 reused; ",
		overflowReminder, "floyd explain null-dereference")
	wantNone(t, text, "\x1b", "\u202e", "it fails")

	verbose := asText(t, report, Style{Verbose: true, OverflowChecked: true})
	wantParts(t, verbose, "    list.c:7: 2 steps later, ", "    list.c:8: it fails\n")
	wantNone(t, verbose, overflowReminder, "\x1b")
}

func TestColorAddsOnlyColor(t *testing.T) {
	report, _ := failure(t, true)
	plain, colored := asText(t, report, Style{}), asText(t, report, Style{Color: true})
	if stripped := regexp.MustCompile("\x1b\\[[0-9;]*m").ReplaceAllString(colored, ""); stripped != plain || colored == plain {
		t.Errorf("with colour:\n%s\nwithout:\n%s", colored, plain)
	}
}

func TestOnlyAConfirmedCounterexampleReadsAsABug(t *testing.T) {
	for _, confirmed := range []bool{true, false} {
		report, origin := failure(t, confirmed)
		for _, text := range []string{asText(t, report, Style{Verbose: true}), asSARIF(t, report, origin), asHTML(t, report, origin)} {
			if confirmed {
				wantParts(t, text, "confirmed bug", "it fails")
				wantNone(t, text, "not confirmed")
			} else {
				wantParts(t, text, "not confirmed", "the proof fails where l = list [0]")
				wantNone(t, text, "bug", "it fails")
			}
		}
	}
}

func TestLongListShowsOnlyWhatIsNotVerified(t *testing.T) {
	var functions strings.Builder
	for i := range listLimit + 2 {
		fmt.Fprintf(&functions, "int f%d(int x)\n//@ ensures result > x\n{ return x + %d; }\n", i, i)
	}
	report := verified(t, map[string]string{"many.c": functions.String()})
	text := asText(t, report, Style{})
	wantParts(t, text, "  failed    f0 ", fmt.Sprintf("%d of %d tasks verified", listLimit+1, listLimit+2))
	wantNone(t, text, " f1 ")
	wantParts(t, asText(t, report, Style{Verbose: true}), "  verified  f1 ")
}

func TestTaskThatCouldNotStartIsNotCountedAsRun(t *testing.T) {
	report := verified(t, map[string]string{"a.c": "int main(void) { return missing; }"})
	wantParts(t, asText(t, report, Style{}), "  error     main  a.c:1\n", "0 run, 0 reused")
}

func TestCaretStandsUnderItsCharacter(t *testing.T) {
	padding := strings.Repeat("a", 3*excerptLength)
	for _, line := range []string{"X", "\tb\tX", padding + "X", "X" + padding, padding + "X" + padding} {
		shown, indent := excerpt(line, 1+strings.Index(line, "X"))
		if len(shown) > excerptLength+2*len(ellipsis) || strings.Index(shown, "X") != indent {
			t.Errorf("the caret is at %d in %q", indent, shown)
		}
	}
	if _, indent := excerpt("e\u0301", 3); indent != 1 {
		t.Errorf("the caret after a combining accent is at %d", indent)
	}
}

func TestJSONIsOneLineWithTheDocumentedFields(t *testing.T) {
	report, _ := failure(t, true)
	text := asJSON(t, report)
	wantParts(t, text,
		`{"version":1,"verdict":"failed","tasks":[{"name":"up","kind":"function","file":"list.c","line":2,"verdict":"verified","reused":false},`,
		`{"code":"null-dereference","severity":"error","message":"`+"`l->next`"+` is null","file":"list.c","line":8,"column":21,"task":"second","notes":[`,
		`{"message":"of no place"}],"counterexample":{"confirmed":true,"values":{"l":"list [0]"},"nondet":[-7]}}`,
		`"severity":"warning"`, `"notes":[]`, `"stats":{"milliseconds":`, `"tokens":`, `"tokens_reparsed":`, `"solver_queries":0}}`)
	if strings.Index(text, "\n") != len(text)-1 {
		t.Errorf("not one line:\n%s", text)
	}
	wantParts(t, asJSON(t, &floyd.Report{Verdict: floyd.Error}), `"tasks":[],"diagnostics":[]`)
}
