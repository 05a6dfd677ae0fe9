package soak_test

import (
	"context"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"time"

	"floyd"
	"floyd/internal/dev/soak"
)

// families gives the judges' family of each of Floyd's run-time errors.
var families = map[string]soak.Fault{
	"overflow": soak.Overflow, "division-by-zero": soak.Division, "invalid-shift": soak.Shift,
	"uninitialized": soak.Unset, "assertion": soak.Assertion, "precondition": soak.Builtin,
	"null-dereference": soak.Memory, "invalid-dereference": soak.Memory, "use-after-free": soak.Memory,
	"out-of-bounds": soak.Memory, "invalid-free": soak.Memory,
}

// A disagreement keeps its kind while its program shrinks.
type disagreement struct{ kind, detail string }

// A comparison puts programs to Floyd and to the judges, and counts what it sees.
type comparison struct {
	ctx context.Context
	dir string
	// workspaces are without and with --overflow. Each program reaches them as an edit of the one before.
	workspaces [2]*floyd.Workspace
	counts     map[string]int
}

func newComparison(ctx context.Context, dir string) *comparison {
	c := &comparison{ctx: ctx, dir: dir, counts: map[string]int{}}
	for i := range c.workspaces {
		c.workspaces[i] = floyd.NewWorkspace(floyd.Options{Overflow: i == 1, Jobs: 1, Timeout: 300 * time.Millisecond})
	}
	return c
}

func (c *comparison) close() {
	for _, workspace := range c.workspaces {
		workspace.Close()
	}
}

// A claim is what one verification said. Each confirmed counterexample is the index of a vector.
type claim struct {
	overflow  bool
	report    *floyd.Report
	confirmed []int
}

// compare returns the first disagreement about each program, or nil.
func (c *comparison) compare(programs []soak.Program) ([]*disagreement, error) {
	trials, claims := make([]*soak.Trial, len(programs)), make([][]claim, len(programs))
	for i, program := range programs {
		trials[i] = &soak.Trial{Program: program, Vectors: program.Vectors()}
		for _, overflow := range []bool{false, true} {
			report, err := c.verify(program.Text(), program.Flags(), overflow)
			if err != nil {
				return nil, err
			}
			claims[i] = append(claims[i], claim{overflow, report, addCounterexamples(trials[i], report)})
		}
	}
	if err := soak.Judge(c.ctx, c.dir, trials); err != nil {
		return nil, err
	}
	found := make([]*disagreement, len(programs))
	for i, trial := range trials {
		c.counts["programs"]++
		found[i] = c.compareRuns(trial)
		for _, claimed := range claims[i] {
			if found[i] == nil {
				found[i] = c.checkClaim(trial, claimed)
			}
		}
		if found[i] == nil && trial.Inputs > 0 {
			found[i] = c.probe(trial)
		}
	}
	return found, c.ctx.Err()
}

func project(text string, flags ...string) floyd.Project {
	made := floyd.InMemory(map[string]string{"soak.c": text})
	made.Sources[0].Flags = flags
	return made
}

func (c *comparison) verify(text string, flags []string, overflow bool) (*floyd.Report, error) {
	if overflow {
		return c.workspaces[1].Verify(c.ctx, project(text, flags...))
	}
	return c.workspaces[0].Verify(c.ctx, project(text, flags...))
}

// addCounterexamples has the judges try the inputs that Floyd says it has confirmed.
func addCounterexamples(trial *soak.Trial, report *floyd.Report) (indexes []int) {
	for _, found := range report.Diagnostics {
		if found.Warning || found.Counterexample == nil || !found.Counterexample.Confirmed {
			continue
		}
		vector := make([]int64, trial.Inputs)
		for i, value := range found.Counterexample.Nondet[:min(trial.Inputs, len(found.Counterexample.Nondet))] {
			vector[i], _ = strconv.ParseInt(value, 10, 64) // One out of range becomes the nearest, and must still fail.
		}
		indexes, trial.Vectors = append(indexes, len(trial.Vectors)), append(trial.Vectors, vector)
	}
	return indexes
}

func (c *comparison) compareRuns(trial *soak.Trial) *disagreement {
	for i, want := range trial.Outcomes {
		var output strings.Builder
		status, failures := floyd.Run(c.ctx, project(trial.Text(), trial.Flags()...), strings.NewReader(soak.FormatVector(trial.Vectors[i])), &output, &output)
		got := soak.Outcome{Output: output.String(), Status: status}
		if len(failures) > 0 {
			if got.Status, got.Fault = 0, families[failures[0].Code]; got.Fault == "" {
				got.Fault = soak.Fault(failures[0].Code)
			}
		}
		if got.Fault == soak.Overflow && want.Fault == soak.Conversion { // The two share a code, but --overflow does not bear on a conversion.
			got.Fault = soak.Conversion
		}
		if got != want {
			return &disagreement{
				fmt.Sprintf("a run ends with %q and not %q", got.Fault, want.Fault),
				fmt.Sprintf("on %v it gives %+v and not %+v %s", trial.Vectors[i], got, want, describe(failures)),
			}
		}
		if c.counts["runs"]++; want.Fault != "" {
			c.counts["runs that end in: "+string(want.Fault)]++
		}
	}
	return nil
}

func (c *comparison) checkClaim(trial *soak.Trial, claimed claim) *disagreement {
	verdict, flags := claimed.report.Verdict, fmt.Sprintf(" (overflow %t)", claimed.overflow)
	failing := slices.IndexFunc(trial.Outcomes, func(outcome soak.Outcome) bool {
		return outcome.Fault != "" && (claimed.overflow || outcome.Fault != soak.Overflow)
	})
	switch {
	case verdict == floyd.Error:
		return &disagreement{"refused" + flags, describe(claimed.report.Diagnostics)}
	case verdict == floyd.Verified && failing >= 0:
		return &disagreement{"WRONGLY VERIFIED" + flags, fmt.Sprintf("%v gives %+v", trial.Vectors[failing], trial.Outcomes[failing])}
	case verdict == floyd.Failed && trial.Inputs == 0 && trial.Outcomes[0].Fault == "":
		return &disagreement{"wrongly failed" + flags, describe(claimed.report.Diagnostics)}
	}
	for _, i := range claimed.confirmed {
		if c.counts["confirmed counterexamples"]++; trial.Outcomes[i].Fault == "" {
			return &disagreement{"wrongly confirmed" + flags, fmt.Sprint(trial.Vectors[i], describe(claimed.report.Diagnostics))}
		}
	}
	if trial.Inputs == 0 {
		c.counts["verdicts without inputs: "+string(verdict)]++
	} else {
		c.counts["verdicts with inputs: "+string(verdict)]++
	}
	return nil
}

// probe asserts that a real run does not happen. Symbolic execution that has lost the run, or its result, verifies that.
func (c *comparison) probe(trial *soak.Trial) *disagreement {
	i := slices.IndexFunc(trial.Outcomes, func(outcome soak.Outcome) bool { return outcome.Fault == "" })
	if i < 0 {
		return nil
	}
	printed := strings.Fields(trial.Outcomes[i].Output)
	differences := []string{fmt.Sprintf("last != (long long)%sull", printed[len(printed)-1])}
	for input, value := range trial.Vectors[i] {
		differences = append(differences, fmt.Sprintf("in%d != (long long)%dull", input, value))
	}
	probe := "assert(" + strings.Join(differences, " || ") + ");"
	report, err := c.verify(trial.Probed(probe), trial.Flags(), trial.Seed%4 < 2)
	if err != nil {
		return nil // compare reports the end of the context.
	}
	if c.counts["false assertions: "+string(report.Verdict)]++; report.Verdict == floyd.Verified {
		return &disagreement{"WRONGLY VERIFIED with a false assertion", probe}
	}
	return nil
}

func describe(diagnostics []floyd.Diagnostic) string {
	var text strings.Builder
	for _, found := range diagnostics {
		if !found.Warning {
			fmt.Fprintf(&text, "\n%d:%d: %s [%s]", found.Line, found.Column, found.Message, found.Code)
		}
	}
	return text.String()
}
