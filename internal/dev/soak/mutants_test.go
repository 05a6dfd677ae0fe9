package soak_test

import (
	"context"
	"flag"
	"fmt"
	"maps"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"sync"
	"testing"
	"time"

	"floyd"

	"floyd/internal/dev/judge"
)

var (
	mutantStride   = flag.Int("stride", 24, "try one in so many mutants")
	mutantPrograms = flag.String("originals", "../../../examples/*.c", "the programs to mutate")
)

// swaps are classes of tokens, of C or of annotations, that can stand for one another.
var swaps = [][]string{
	{"+", "-"}, {"<", "<=", ">"}, {">=", ">", "<"}, {"==", "!="}, {"&&", "||"}, {`/\`, `\/`}, {"++", "--"}, {"0", "1"}, {"2", "1"},
	{"left", "right"}, {"next", "prev"}, {"head", "tail"}, {"low", "high"}, {"i", "j"}, {"A", "B"}, {"forall", "exists"}, {"NULL", "0"},
}

var (
	mutableToken = regexp.MustCompile(`//[^@].*|#.*|</?[a-z]+>|<?==>|=>|\|?->|/\\|\\/|\+\+|--|&&|\|\||[<>=!:]=|\w+|\S`)
	plainLine    = regexp.MustCompile(`(?m)^ +[\w*][^{}@\n]*;$`)
)

// mutantsOf swaps one token of the code or the annotations, or leaves out one statement.
func mutantsOf(text string) []string {
	var mutants []string
	replace := func(span []int, with string) { mutants = append(mutants, text[:span[0]]+with+text[span[1]:]) }
	for _, span := range mutableToken.FindAllStringIndex(text, -1) {
		token := text[span[0]:span[1]]
		if at := slices.IndexFunc(swaps, func(class []string) bool { return slices.Contains(class, token) }); at >= 0 {
			for _, other := range slices.DeleteFunc(slices.Clone(swaps[at]), func(each string) bool { return each == token }) {
				replace(span, other)
			}
		}
	}
	for _, span := range plainLine.FindAllStringIndex(text, -1) {
		replace(span, ";")
	}
	return mutants
}

// A proof stands on invariants, contracts, frames and lemmas. A run on small inputs uses none of them,
// so in a mutant that is verified it must meet no error and end in the postcondition, as the judge reads that.
func TestVerifiedMutantsHoldOnSmallInputs(t *testing.T) {
	if _, err := exec.LookPath("gcc"); err != nil {
		t.Skip("gcc is not installed")
	}
	paths, err := filepath.Glob(*mutantPrograms)
	if err != nil || len(paths) == 0 {
		t.Fatalf("no programs: %v", err)
	}
	var mutex sync.Mutex
	counts := map[string]int{}
	count := func(what string) {
		mutex.Lock()
		defer mutex.Unlock()
		counts[what]++
	}
	t.Cleanup(func() {
		for _, what := range slices.Sorted(maps.Keys(counts)) {
			t.Logf("%6d %s", counts[what], what)
		}
		if 2*counts["failed, and a run meets an error"] < counts["failed"] || counts["verified"] == 0 {
			t.Error("the runs find too little for their silence to mean anything")
		}
	})
	for _, path := range paths {
		t.Run(filepath.Base(path), func(t *testing.T) {
			t.Parallel()
			tryMutants(t, path, count)
		})
	}
}

func tryMutants(t *testing.T, path string, count func(string)) {
	content, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	original := string(content)
	if strings.Contains(original, "--target=") {
		t.Skip("the judge runs code on this machine, which lacks the devices")
	}
	workspace := floyd.NewWorkspace(floyd.Options{Timeout: 2 * time.Second, Jobs: 1, Overflow: strings.Contains(original, "// flags: --overflow")})
	defer workspace.Close()
	verdictOf := func(text string) floyd.Verdict {
		report, err := workspace.Verify(t.Context(), project(text))
		if err != nil {
			t.Fatal(err)
		}
		return report.Verdict
	}
	verdictOf(original)
	dir := t.TempDir()
	for i, mutant := range mutantsOf(original) {
		if i%*mutantStride != 0 {
			continue
		}
		verdict := verdictOf(mutant)
		if count(string(verdict)); verdict != floyd.Verified && verdict != floyd.Failed {
			continue
		}
		// A mutant that failed only shows that the runs can find something, which smaller states do as well.
		bounds := judge.Bounds{Nodes: 2, Values: []int64{0, 1, 2}}
		if verdict == floyd.Verified {
			bounds.Nodes++
		}
		met := refutationOf(t, dir, mutant, bounds, count)
		if met == "" && verdict == floyd.Verified && strings.Contains(mutant, "int main(") {
			met = complaintOfGCC(t, mutant)
		}
		if met != "" {
			count(string(verdict) + ", and a run meets an error")
		}
		if met != "" && verdict == floyd.Verified {
			t.Errorf("%s, in this verified mutant:\n%s", met, mutant)
		}
	}
}

// refutationOf runs each function that has a contract from its small states, and says how one breaks its contract.
func refutationOf(t *testing.T, dir, text string, bounds judge.Bounds, count func(string)) string {
	program, err := judge.Read(text)
	if err != nil {
		t.Fatal(err)
	}
	runner, err := program.Compile(t.Context(), dir)
	if err != nil {
		t.Fatal(err)
	}
	defer runner.Close() //nolint:errcheck // A harness that ends early fails a run.
	found, err := runner.Try("", 300, bounds)
	if err != nil {
		count("not judged: " + err.Error())
	}
	return found.Refutation
}

// complaintOfGCC returns what the sanitizers or an assertion say of a program. One that does not end says nothing.
func complaintOfGCC(t *testing.T, program string) string {
	binary := filepath.Join(t.TempDir(), "mutant")
	compile := exec.CommandContext(t.Context(), "gcc", "-w", "-fsanitize=address,null,bounds", "-xc", "-", "-o", binary)
	compile.Stdin = strings.NewReader(program)
	if said, err := compile.CombinedOutput(); err != nil {
		return fmt.Sprintf("gcc says %s", said)
	}
	ctx, cancel := context.WithTimeout(t.Context(), time.Second)
	defer cancel()
	run := exec.CommandContext(ctx, binary)
	run.Env = append(run.Environ(), "ASAN_OPTIONS=detect_leaks=0")
	var complaint strings.Builder
	run.Stderr = &complaint
	if _ = run.Run(); strings.Contains(complaint.String(), "stack-overflow") { // The complaint tells.
		return ""
	}
	return complaint.String()
}
