package main

import (
	"fmt"
	"maps"
	"runtime"
	"runtime/debug"
	"slices"
	"strings"
	"time"

	"floyd"
)

const (
	largeFile = 2_000
	// editsInARow is how many edits one workspace is timed on.
	editsInARow = 21
)

// A history gives a program as it is after so many edits. No two of its versions are alike.
type history func(edits int) program

// follow times a clean verification, and the median edit in one workspace. All versions must be verified.
func (b *bench) follow(comparisons int, version history) (comparison, error) {
	var clean *floyd.Report
	edits := editsInARow
	if b.quick {
		edits = 2
	}
	cleanTime, err := b.medians(comparisons, b.lastOf(&clean, version(edits)))
	if err != nil {
		return comparison{}, err
	}
	workspace := floyd.NewWorkspace(floyd.Options{})
	defer workspace.Close()
	var report *floyd.Report
	samples := make([]time.Duration, edits+1)
	for i := range samples {
		if report, samples[i], err = b.verify(workspace, version(i)); err == nil {
			err = expect(report, floyd.Verified)
		}
		if err != nil {
			return comparison{}, err
		}
	}
	return comparison{cleanTime[0], median(samples[1:]), report}, sameReports(clean, report)
}

// footprint returns the bytes that the process holds from the system once a workspace has followed some edits.
func (b *bench) footprint(version history) (float64, error) {
	debug.FreeOSMemory()
	workspace := floyd.NewWorkspace(floyd.Options{})
	defer workspace.Close()
	for i := range editsInARow {
		if _, _, err := b.verify(workspace, version(i)); err != nil {
			return 0, err
		}
	}
	var memory runtime.MemStats
	runtime.ReadMemStats(&memory)
	return float64(memory.Sys - memory.HeapReleased), nil
}

func (b *bench) bodyEdit() (*figures, error) {
	found := headed("functions", "clean", "incremental", "speed-up", "tokens reparsed", "functions run", "memory")
	var compared [2]comparison
	var memory float64
	for i, size := range []int{b.size(largeFile), b.size(10 * largeFile)} {
		revision := revisions(size)
		version := func(edits int) program { return oneFile(revision(edits)) }
		var err error
		if memory, err = b.footprint(version); err != nil {
			return nil, err
		}
		if compared[i], err = b.follow(1, version); err != nil {
			return nil, err
		}
		found.row(slices.Concat([]string{count(size)}, compared[i].cells(), workCells(compared[i].report), []string{megabytes(memory)})...)
	}
	large, huge := compared[0], compared[1]
	found.atLeast("One body of 2,000 edited: speed-up", 100, large.speedUp(), times)
	found.atMost("The same: tokens reparsed", 50, float64(large.report.Stats.TokensReparsed), count)
	found.atMost("The same: functions run", 1, float64(functionsRun(large.report)), count)
	found.atMost("The edit among 20,000 over that among 2,000", 3, ratio(huge.incremental, large.incremental), times)
	found.atMost("Memory for 20,000 functions", 1e9, memory, megabytes)
	found.bars = []bar{{"One body of 2,000", large.speedUp(), 0}}
	return found, nil
}

func workCells(report *floyd.Report) []string {
	return []string{count(report.Stats.TokensReparsed), count(functionsRun(report))}
}

// sharedHeader and its users come before the functions in the file that otherEdits works on.
const (
	sharedHeader = "#define STEP 1\nstruct point { int x, y; };\nint sign(int x);\n"
	headerUsers  = `#include "shared.h"
#define MARGIN 1
typedef int amount;
int limit = 1;

int stepped(int x) /*@ ensures result > x */ { return x + STEP; }
int widened(int x) /*@ ensures result > x */ { return x + MARGIN; }
int counted(int x) /*@ ensures result = x */ { amount same = x; return same; }
int origin(void) /*@ ensures result = 0 */ { struct point p; p.x = 0; return p.x; }
int bounded(int x) /*@ requires x > -1 ensures result = x */ { return x; }
int main(void) { return bounded(limit); }

`
)

// editKinds each put a text, in which %d is the number of the edit, in the place of another.
var editKinds = []struct{ name, file, old, new string }{
	{"a comment at the top", "a.c", "#include", "/* %d */\n#include"},
	{"a contract with one caller", "a.c", "x > -1", "x > -1%d"},
	{"a new function", "a.c", "int main", "int added%d(void) /*@ ensures result = 0 */ { return 0; }\nint main"},
	{"a global's initialiser", "a.c", "limit = 1", "limit = 1%d"},
	{"a macro", "a.c", "MARGIN 1", "MARGIN 1%d"},
	{"a new typedef", "a.c", "typedef int amount;", "typedef int amount, amount%d;"},
	{"a macro in a header", "shared.h", "STEP 1", "STEP 1%d"},
	{"a struct in a header", "shared.h", "x, y;", "x, y%d;"},
	{"a new prototype in a header", "shared.h", "int sign", "int sign%d(int x);\nint sign"},
}

func (b *bench) otherEdits() (*figures, error) {
	found := headed("edit", "clean", "incremental", "speed-up", "tokens reparsed", "functions run")
	first := program{"shared.h": sharedHeader, "a.c": headerUsers + functions(countingLoop, 0, b.size(largeFile))}
	for _, kind := range editKinds {
		compared, err := b.follow(len(editKinds), func(edits int) program {
			edited := maps.Clone(first)
			edited[kind.file] = strings.Replace(first[kind.file], kind.old, fmt.Sprintf(kind.new, edits), 1)
			return edited
		})
		if err != nil {
			return nil, fmt.Errorf("%s: %w", kind.name, err)
		}
		found.row(slices.Concat([]string{kind.name}, compared.cells(), workCells(compared.report))...)
	}
	return found, nil
}
