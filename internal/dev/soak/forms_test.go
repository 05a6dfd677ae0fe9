package soak_test

import (
	"flag"
	"fmt"
	"maps"
	"os/exec"
	"slices"
	"strings"
	"sync"
	"testing"
	"time"

	"floyd"
	"floyd/internal/dev/soak"
)

var rounds = flag.Uint64("rounds", 1, "how many times the usual number of rounds to try of each form")

// variantsInBatch share one run of gcc.
const variantsInBatch = 200

// A tally counts what Floyd and a judge said, and adds it to the whole test's.
type tally struct {
	mutex  sync.Mutex
	counts map[string]int
	whole  *tally
}

func (s *tally) add(what string, count int) {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	if s.counts[what] += count; s.whole != nil {
		s.whole.add(what, count)
	}
}

func (s *tally) log(t *testing.T) {
	var text strings.Builder
	for _, what := range slices.Sorted(maps.Keys(s.counts)) {
		fmt.Fprintf(&text, "\n%8d %s", s.counts[what], what)
	}
	t.Log(text.String())
}

// compare holds Floyd's claims against a judge's refutation, which is empty if it has none.
func (s *tally) compare(t *testing.T, variant soak.Variant, report *floyd.Report, confirmed *floyd.Diagnostic, refutation string) {
	switch {
	case report.Verdict == floyd.Verified && refutation != "":
		t.Errorf("WRONGLY VERIFIED: %s\n%s", refutation, variant.Text())
	case confirmed != nil && refutation == "":
		t.Errorf("wrongly confirmed: %s, on %v\n%s", confirmed.Message, *confirmed.Counterexample, variant.Text())
	case variant.IsRight && refutation != "":
		t.Errorf("the form is wrong without a slip: %s\n%s", refutation, variant.Text())
	case variant.IsRight && report.Verdict != floyd.Verified:
		t.Logf("right, but %s:%s\n%s", report.Verdict, describe(report.Diagnostics), variant.Text())
	}
	if s.add("programs", 1); refutation == "" {
		s.add(string(report.Verdict)+", and not refuted", 1)
	} else {
		s.add(string(report.Verdict)+", and refuted", 1)
		s.add("refuted", 1)
	}
	if confirmed != nil {
		s.add("confirmed", 1)
	}
}

// variantsIn returns the variants of a folder of forms. A round makes each slip once.
func variantsIn(folder string, usualRounds uint64) (variants []soak.Variant) {
	for round := range *rounds * usualRounds {
		variants = append(variants, soak.Variants(folder, *firstSeed+round)...)
	}
	return variants
}

// tryFamilies makes a subtest of each family, and tries its distinct variants.
func tryFamilies(t *testing.T, variants []soak.Variant, try func(*testing.T, []soak.Variant, *tally)) {
	if _, err := exec.LookPath("gcc"); err != nil {
		t.Skip("gcc is not installed")
	}
	families, isListed := map[string][]soak.Variant{}, map[string]bool{}
	for _, variant := range variants {
		if text := variant.Text(); !isListed[text] {
			families[variant.Family], isListed[text] = append(families[variant.Family], variant), true
		}
	}
	whole := &tally{counts: map[string]int{}}
	t.Cleanup(func() { whole.log(t) })
	for _, family := range slices.Sorted(maps.Keys(families)) {
		t.Run(family, func(t *testing.T) {
			t.Parallel()
			seen := &tally{counts: map[string]int{}, whole: whole}
			for variants := range slices.Chunk(families[family], variantsInBatch) {
				try(t, variants, seen)
			}
			if seen.log(t); seen.counts["refuted"] == 0 || seen.counts["verified, and not refuted"] == 0 {
				t.Error("the family tests nothing unless some of it verifies and some is refuted")
			}
		})
	}
}

// verifyAlone verifies a program. A line "// flags: --strict" in it means what it does in a case.
func verifyAlone(t *testing.T, text string) *floyd.Report {
	options := floyd.Options{Jobs: 1, Timeout: 400 * time.Millisecond, Strict: strings.Contains(text, "// flags: --strict")}
	report, err := floyd.Verify(t.Context(), project(text), options)
	if err != nil {
		t.Fatal(err)
	}
	return report
}
