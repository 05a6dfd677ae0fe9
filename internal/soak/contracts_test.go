package soak_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"floyd"
	"floyd/internal/judge"
	"floyd/internal/soak"
)

// declarations come before each form of forms/contracts.
const declarations = `#include <assert.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
struct node { int val; struct node *next; };
struct twin { int val; struct twin *prev, *next; };
struct tree { int val; struct tree *left, *right; };
struct point { int x, y; };
`

var (
	small = judge.Bounds{Nodes: 3, Values: []int64{0, 1}}
	// wider are tried before a confirmed bug is called false.
	wider = []judge.Bounds{{Nodes: 3, Values: []int64{-2, 0, 1, 7}}, {Nodes: 4, Values: []int64{0, 1, 2}}}
)

// maxRuns bounds the runs of one function. An entailment needs no run, and is tried on every state.
const maxRuns = 5000

// Each rule of the matcher has a family of contracts that need it, or that it would verify if it were a little wrong.
func TestContractsHoldOnAllSmallStates(t *testing.T) {
	tryFamilies(t, "contracts", 1, func(t *testing.T, variants []soak.Variant, seen *tally) {
		var batch strings.Builder
		for i, variant := range variants {
			batch.WriteString(variant.Judged(prefixOf(i)))
		}
		program, err := judge.Read(declarations + batch.String())
		if err != nil {
			t.Fatal(err)
		}
		runner, err := program.Compile(t.Context(), t.TempDir())
		if err != nil {
			t.Fatal(err)
		}
		defer runner.Close() //nolint:errcheck // A harness that ends early fails a run.
		for i, variant := range variants {
			report := verifyAlone(t, declarations+variant.Text())
			confirmed, bounds := confirmedIn(report, variant), []judge.Bounds{small}
			if confirmed != nil {
				bounds = append(bounds, wider...)
			}
			found, err := runner.Try(prefixOf(i), maxRuns, bounds...)
			if seen.add("states", found.Starts); err != nil {
				seen.add("not judged: "+err.Error(), 1)
			} else {
				seen.compare(t, variant, report, confirmed, found.Refutation)
			}
		}
	})
}

func prefixOf(index int) string { return fmt.Sprintf("t%d_", index) }

// confirmedIn returns a confirmed bug that the judge can see, or nil. It sees an invariant only where the form checks it in C.
func confirmedIn(report *floyd.Report, variant soak.Variant) *floyd.Diagnostic {
	checksInvariants := strings.Count(variant.Judged(""), "assert(") > strings.Count(variant.Text(), "assert(")
	at := slices.IndexFunc(report.Diagnostics, func(found floyd.Diagnostic) bool {
		return !found.Warning && found.Counterexample != nil && found.Counterexample.Confirmed &&
			(checksInvariants || !strings.HasPrefix(found.Code, "invariant"))
	})
	if at < 0 {
		return nil
	}
	return &report.Diagnostics[at]
}
