package soak_test

import (
	"regexp"
	"testing"

	"floyd"
	"floyd/internal/dev/soak"
)

var readsInput = regexp.MustCompile(`nondet|scanf|getchar`)

// Each family is of programs that may rely on one kind of thing that C does not promise.
func TestHazardsAgreeWithRuns(t *testing.T) {
	tryFamilies(t, variantsIn("programs", 4), func(t *testing.T, variants []soak.Variant, seen *tally) {
		hazards, reports := make([]*soak.Hazard, len(variants)), make([]*floyd.Report, len(variants))
		for i, variant := range variants {
			hazards[i], reports[i] = &soak.Hazard{Variant: variant, Inputs: [][]string{nil}}, verifyAlone(t, soak.Includes+variant.Text())
			if !readsInput.MatchString(variant.Text()) {
				continue
			}
			hazards[i].Inputs = [][]string{nil, {"1"}, {"3", "2"}, {"32"}, {"-5"}, {"1007"}}
			if confirmed := confirmedIn(reports[i], variant); confirmed != nil {
				hazards[i].Inputs = append(hazards[i].Inputs, confirmed.Counterexample.Nondet)
			}
		}
		if err := soak.JudgeHazards(t.Context(), t.TempDir(), hazards); err != nil {
			t.Fatal(err)
		}
		for i, hazard := range hazards {
			seen.compare(t, hazard.Variant, reports[i], confirmedIn(reports[i], hazard.Variant), hazard.Failure)
		}
	})
}
