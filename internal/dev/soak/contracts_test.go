package soak_test

import (
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"floyd"
	"floyd/internal/dev/judge"
	"floyd/internal/dev/soak"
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
	// wider and signed are tried before a confirmed bug is called false, since a pattern may hide the values of its nodes.
	wider  = judge.Bounds{Nodes: 4, Values: []int64{0, 1, 2}}
	signed = judge.Bounds{Nodes: 3, Values: []int64{-1, 0, 1}}

	numeral = regexp.MustCompile(`-?\d+`)
)

// maxRuns bounds the runs of one function. An entailment needs no run, and is tried on every state.
const maxRuns = 5000

const conjecturesInRound = 150

// Each rule of the matcher has a family of contracts that need it, or that it would verify if it were a little wrong.
func TestContractsHoldOnAllSmallStates(t *testing.T) {
	tryFamilies(t, variantsIn("contracts", 1), tryContracts)
}

func TestConjecturesHoldOnAllSmallStates(t *testing.T) {
	var variants []soak.Variant
	for i := range *rounds * conjecturesInRound {
		variants = append(variants, soak.Conjecture(*firstSeed+i))
	}
	tryFamilies(t, variants, tryContracts)
}

func tryContracts(t *testing.T, variants []soak.Variant, seen *tally) {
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
			bounds = append(bounds, boundsAround(confirmed.Counterexample), wider, signed)
		}
		found, err := runner.Try(prefixOf(i), maxRuns, bounds...)
		if seen.add("states", found.Starts); err != nil {
			seen.add("not judged: "+err.Error(), 1)
		} else {
			seen.compare(t, variant, report, confirmed, found.Refutation)
		}
	}
}

// boundsAround returns the small states that are made of a counterexample's numbers.
func boundsAround(counterexample *floyd.Counterexample) judge.Bounds {
	bounds := judge.Bounds{Nodes: small.Nodes, Values: []int64{0}}
	for _, found := range numeral.FindAllString(fmt.Sprint(counterexample.Values, counterexample.Nondet), -1) {
		if n, err := strconv.ParseInt(found, 10, 32); err == nil && !slices.Contains(bounds.Values, n) {
			bounds.Values = append(bounds.Values, n)
		}
	}
	return bounds
}

func prefixOf(index int) string { return fmt.Sprintf("t%d_", index) }

// confirmedIn returns a confirmed bug that the judge can see, or nil. It sees an invariant,
// or a callee's precondition, only where the form checks that in C.
func confirmedIn(report *floyd.Report, variant soak.Variant) *floyd.Diagnostic {
	checksInC := strings.Count(variant.Judged(""), "assert(") > strings.Count(variant.Text(), "assert(")
	at := slices.IndexFunc(report.Diagnostics, func(found floyd.Diagnostic) bool {
		return !found.Warning && found.Counterexample != nil && found.Counterexample.Confirmed &&
			(checksInC || found.Code != "precondition" && !strings.HasPrefix(found.Code, "invariant"))
	})
	if at < 0 {
		return nil
	}
	return &report.Diagnostics[at]
}
