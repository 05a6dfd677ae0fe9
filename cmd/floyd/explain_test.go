package main

import (
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"floyd/internal/diag"
	"floyd/internal/explain"
)

func TestEveryCodeIsExplained(t *testing.T) {
	declared := regexp.MustCompile(`Code = "(.*)"`).FindAllStringSubmatch(readFile(t, "../../internal/diag/code.go"), -1)
	if len(declared) != len(explain.All()) {
		t.Errorf("there are %d codes and %d entries", len(declared), len(explain.All()))
	}
	listing := invoke("explain").stdout
	for _, match := range declared {
		code := match[1]
		ran := invoke("explain", code)
		if ran.status != 0 || !strings.HasPrefix(ran.stdout, code+": ") || !strings.Contains(listing, "  "+code+" ") {
			t.Errorf("%s is not listed, or gives %+v", code, ran)
		}
		if !strings.Contains(ran.stdout, "\nRepair:") && code != string(diag.Internal) {
			t.Errorf("%s has no repair", code)
		}
	}
}

func TestExplainedExamplesGiveTheirCodeAndRepairsDoNot(t *testing.T) {
	for _, entry := range explain.All() {
		if entry.Wrong.Program == "" {
			continue
		}
		t.Run(string(entry.Code), func(t *testing.T) {
			t.Parallel()
			isExplained := func(found jsonDiagnostic) bool { return found.Code == string(entry.Code) }
			wrong := verifyExample(t, entry.Wrong)
			if wrong.Verdict != entry.Code.Verdict().String() || !slices.ContainsFunc(wrong.Diagnostics, isExplained) {
				t.Errorf("the example gives\n%s", wrong)
			}
			if repaired := verifyExample(t, entry.Repaired); repaired.Verdict != "verified" || slices.ContainsFunc(repaired.Diagnostics, isExplained) {
				t.Errorf("the repair gives\n%s", repaired)
			}
		})
	}
}

// verifyExample runs an example's command with no solver on PATH.
func verifyExample(t *testing.T, example explain.Example) jsonReport {
	t.Helper()
	words := append(strings.Fields(example.Command), "--format=json", "--no-cache")
	command := exec.CommandContext(t.Context(), words[0], words[1:]...)
	command.Dir = filepath.Dir(writeFile(t, t.TempDir(), explain.ExampleFile, example.Program))
	command.Env = append(command.Environ(), "PATH=")
	report, err := decodeReport(startCommand(t, command).wait())
	if err != nil {
		t.Fatal(err)
	}
	return report
}
