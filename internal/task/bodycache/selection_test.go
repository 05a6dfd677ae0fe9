package bodycache

import (
	"fmt"
	"reflect"
	"strings"
	"testing"

	"floyd/internal/cache"
	"floyd/internal/diag"
	"floyd/internal/ir"
	"floyd/internal/project"
	"floyd/internal/project/projecttest"
	"floyd/internal/task/outcome"
	"floyd/internal/task/plan"
	"floyd/internal/task/store"
)

const program = `typedef int number;
int helper(void) { return 1; }
int callee(void) /*@ ensures result > 0 */ { return 2; }
int caller(void) /*@ ensures result > 0 */ { return callee() + 3; }
int inlines(void) /*@ ensures result > 0 */ { return helper(); }
int assumes(int x) /*@ ensures result > 0 */ { /*@ assume x > 0 */ return x; }
int refuted(void) /*@ ensures result > 0 */ { return 0; }
int old(x) int x; /*@ ensures true */ { return x; }
`

// run selects from a text, and stores the entries that follow if every job but that of refuted finds nothing.
// It returns the functions that were not parsed whole, with a star for those that kept their head.
func run(disk *cache.Store, text string) string {
	defer disk.Flush()
	sources, read := projecttest.Sources(text)
	selected := Select(sources, read, Options{Disk: disk, Workers: 1})
	linked, results := project.New(), outcome.NewTable()
	planned := plan.New(linked, "", nil)
	sources, planned.Emptied = selected.Sources()
	planned.Update(linked.Update(sources, read, 1), func() bool { return false })
	for task, job := range planned.Jobs {
		var found store.Record
		if task.Name() == "refuted" {
			found.Findings = []store.Finding{store.FindingOf(diag.Finding{Code: diag.Postcondition}, nil)}
		}
		results.Put(outcome.NewResult(job, found))
	}
	selected.Store(linked, &results)
	var names []string
	for _, row := range selected.Cached().Rows {
		if names = append(names, fmt.Sprint(row.Name, ":", row.Location.Line())); planned.Emptied[ir.Ref{Unit: "a.c", Name: row.Name}] {
			names[len(names)-1] += "*"
		}
	}
	return strings.Join(names, " ")
}

func TestOnlyWhatIsVerifiedFromItsOwnBodyIsLeftOut(t *testing.T) {
	for _, c := range [][3]string{
		{"", "", "callee:3 caller:4 old:8"},
		{"typedef", "\ntypedef", "callee:4 caller:5 old:9"},
		{"return 1", "return 4", "callee:3 caller:4 old:8"},
		{"return 2", "return 4", "caller:4 old:8"},
		{"+ 3", "+ 4", "callee:3* old:8"},
		{"typedef int", "typedef long", ""},
		{"return 1", "/*@ var x : Seq */ return 1", ""},
	} {
		disk := cache.Open(t.TempDir(), 1, cache.DefaultLimit)
		if got := run(disk, program); got != "" {
			t.Fatalf("an empty cache holds %s", got)
		}
		if got := run(disk, strings.Replace(program, c[0], c[1], 1)); got != c[2] {
			t.Errorf("after %q, left out are %q, want %q", c[1], got, c[2])
		}
	}
}

func TestNothingIsStoredBesideAnError(t *testing.T) {
	disk, text := cache.Open(t.TempDir(), 1, cache.DefaultLimit), program+"int broken(void) { return }"
	run(disk, text)
	if got := run(disk, text); got != "" {
		t.Errorf("left out are %s", got)
	}
}

func TestAnEntryIsReadAsItWasWritten(t *testing.T) {
	written := entry{name: "f", traits: 300, callees: []string{"g", "h"}, tasks: []task{{0, 1, 0}, {2, 1000, 3}}}
	if read := decodeEntry(written.encode()); !reflect.DeepEqual(read, written) {
		t.Errorf("read %+v", read)
	}
}
