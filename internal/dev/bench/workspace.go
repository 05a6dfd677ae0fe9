package main

import (
	"context"
	"fmt"
	"reflect"
	"time"

	"floyd"
)

// A program is the contents of its files by path.
type program map[string]string

func oneFile(text string) program { return program{"a.c": text} }

// A comparison sets a clean verification of a program beside an incremental one.
type comparison struct {
	clean, incremental time.Duration
	// report is the incremental one.
	report *floyd.Report
}

func (c comparison) speedUp() float64 { return ratio(c.clean, c.incremental) }

// cells are the columns clean, incremental and speed-up.
func (c comparison) cells() []string {
	return []string{duration(c.clean), duration(c.incremental), times(c.speedUp())}
}

// mean averages each time, so that its speed-up is a ratio of averages, as the paper's are.
func mean(all []comparison) comparison {
	var sum comparison
	for _, next := range all {
		sum.clean, sum.incremental = sum.clean+next.clean, sum.incremental+next.incremental
	}
	return comparison{clean: sum.clean / time.Duration(len(all)), incremental: sum.incremental / time.Duration(len(all))}
}

// compare times the verification of after, in a new workspace and in one that has verified
// before and nothing else. It is an error if the two reports differ.
func (b *bench) compare(comparisons int, before, after program) (comparison, error) {
	var clean, incremental *floyd.Report
	taken, err := b.medians(comparisons, b.lastOf(&clean, after), b.lastOf(&incremental, before, after))
	if err != nil {
		return comparison{}, err
	}
	return comparison{taken[0], taken[1], incremental}, sameReports(clean, incremental)
}

// lastOf returns the trial of verifying programs one after another in a new workspace. Only the last counts.
func (b *bench) lastOf(report **floyd.Report, programs ...program) trial {
	return func() (taken time.Duration, err error) {
		workspace := floyd.NewWorkspace(floyd.Options{})
		defer workspace.Close()
		for _, next := range programs {
			if *report, taken, err = b.verify(workspace, next); err != nil {
				break
			}
		}
		return taken, err
	}
}

func (b *bench) verify(workspace *floyd.Workspace, files program) (report *floyd.Report, taken time.Duration, err error) {
	project := floyd.InMemory(files)
	taken = b.timed(func() { report, err = workspace.Verify(context.Background(), project) })
	return report, taken, err
}

// sameReports returns an error unless two reports agree on everything but reuse and cost.
func sameReports(clean, incremental *floyd.Report) error {
	essence := func(report *floyd.Report) []floyd.Task {
		tasks := report.Tasks()
		for i, task := range tasks {
			tasks[i] = floyd.Task{Name: task.Name, Kind: task.Kind, File: task.File, Line: task.Line, Verdict: task.Verdict}
		}
		return tasks
	}
	switch {
	case clean.Verdict != incremental.Verdict:
		return fmt.Errorf("the verdict is %s clean, but %s incrementally", clean.Verdict, incremental.Verdict)
	case !reflect.DeepEqual(clean.Diagnostics, incremental.Diagnostics):
		return fmt.Errorf("the diagnostics are %+v clean, but %+v incrementally", clean.Diagnostics, incremental.Diagnostics)
	case !reflect.DeepEqual(essence(clean), essence(incremental)):
		return fmt.Errorf("the tasks are %+v clean, but %+v incrementally", clean.Tasks(), incremental.Tasks())
	}
	return nil
}

func expect(report *floyd.Report, want floyd.Verdict) error {
	if report.Verdict != want {
		return fmt.Errorf("the verdict is %s, not %s: %+v", report.Verdict, want, report.Diagnostics)
	}
	return nil
}

// functionsRun counts the functions whose results were not reused.
func functionsRun(report *floyd.Report) (ran int) {
	for _, task := range report.Tasks() {
		if task.Kind == floyd.Function && !task.Reused {
			ran++
		}
	}
	return ran
}
