package plan

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"floyd/internal/diag"
	"floyd/internal/ir"
	"floyd/internal/project"
	"floyd/internal/project/projecttest"
)

const program = `//@ lemma same(n : Int) := n = n
static int helper(void) { return 1; }
int promised(void) /*@ ensures result > 0 */ { return helper(); }
int outside(void) /*@ ensures result > 2 */;
void lone(int n) { while (n) n--; /*@ inv true */ while (n) { /*@ inv true */ while (n) n--; } }
int main(void) { return promised() + outside(); }
`

// edit updates a plan, and returns the names of the tasks that it replaced.
func edit(edited *Plan, texts ...string) string {
	var names []string
	for task := range edited.Update(projecttest.Update(edited.project, texts...), func() bool { return false }) {
		names = append(names, task.Name())
	}
	slices.Sort(names)
	return strings.Join(names, " ")
}

func summarize(of *Plan) []string {
	var lines []string
	for task, job := range of.Jobs {
		lines = append(lines, fmt.Sprint(task, job.Closure.Key))
	}
	for ref, notice := range of.Notices {
		lines = append(lines, fmt.Sprint(ref, notice.Code))
	}
	slices.Sort(lines)
	return lines
}

func TestAnEditReplacesOnlyTheJobsThatCanSeeIt(t *testing.T) {
	for _, c := range [][3]string{
		{"return 1", "return 2", "promised"},
		{"return helper()", "return helper() + 1", "promised"},
		{"result > 0", "result > 1", "main promised"},
		{"result > 2", "result > 3", "main"},
		{"return promised()", "lone(1); return promised()", "lone#2 main"},
		{"int promised", "\nint promised", ""},
	} {
		kept, clean, edited := New(project.New(), "", nil), New(project.New(), "", nil), strings.Replace(program, c[0], c[1], 1)
		if got := edit(kept, program); got != "lone#2 main promised same" {
			t.Fatalf("the tasks are %s", got)
		}
		if got := edit(kept, edited); got != c[2] {
			t.Errorf("%q replaces %q, want %q", c[1], got, c[2])
		}
		if edit(clean, edited); !slices.Equal(summarize(kept), summarize(clean)) {
			t.Errorf("after %q:\n%v\nand in a clean plan:\n%v", c[1], summarize(kept), summarize(clean))
		}
	}
}

func TestAContractWithoutAProofIsNoticed(t *testing.T) {
	for other, want := range map[string]diag.Code{
		"":                                diag.Assumed,
		"int outside(void) { return 0; }": diag.Undecided,
		"int outside(void) /*@ ensures result > 1 */ { return 2; }": diag.Undecided,
		"int outside(void) /*@ ensures result > 2 */ { return 3; }": "",
	} {
		made := New(project.New(), "", nil)
		if edit(made, program, other); made.Notices[ir.Ref{Unit: "a.c", Name: "outside"}].Code != want {
			t.Errorf("beside %q the notices are %v", other, made.Notices)
		}
	}
}

func TestOnlyAnEntryWithoutAContractStartsFromTheInitialState(t *testing.T) {
	for entry, want := range map[string]bool{"main": true, "helper": true, "promised": false} {
		made := New(project.New(), entry, nil)
		if edit(made, program); made.Jobs[ID{Kind: Function, Ref: ir.Ref{Unit: "a.c", Name: entry}}].IsEntry != want {
			t.Errorf("%s starts from the initial state: %t", entry, !want)
		}
	}
}

// A long function is lowered in parts, and only those that changed are lowered again.
func TestLoopsOfALongFunctionThatNoTaskReachesFollowItsEdits(t *testing.T) {
	const plain, annotated = "while (n > 1) n--;\n", "/*@ inv true */ while (n > 1) n--;\n"
	filler := strings.Repeat("n += 1;\n", 1500)
	kept := New(project.New(), "", nil)
	for _, c := range [][3]string{
		{plain, annotated, "lone#2"},
		{"n = 0;\n" + plain, annotated, "lone#2"},
		{annotated, annotated, "lone#1 lone#2"},
		{plain + plain, annotated, "lone#3"},
		{"", plain, ""},
	} {
		text, clean := "void lone(int n) {\n"+filler+c[0]+filler+c[1]+filler+"}", New(project.New(), "", nil)
		edit(kept, text)
		if got := edit(clean, text); got != c[2] || !slices.Equal(summarize(kept), summarize(clean)) {
			t.Errorf("the tasks are %q, want %q:\n%v\nand in a clean plan:\n%v", got, c[2], summarize(kept), summarize(clean))
		}
		for task, job := range kept.Jobs {
			if loops := job.Loops(); len(loops) != 1 || loops[0].ID != task || loops[0].Site.Token != job.Site.Token {
				t.Errorf("the job of %s holds %v", task.Name(), loops)
			}
		}
	}
}
