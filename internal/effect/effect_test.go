package effect_test

import (
	"testing"

	"floyd/internal/effect"
	"floyd/internal/exec"
	"floyd/internal/ir"
	"floyd/internal/libc"
	"floyd/internal/verify/verifytest"
)

const declarations = `int n, m; const int k = 1;
void bump(void) { n++; }
void promised(void)
//@ rule <heap>... &m |-> (v => v + 1) ...</heap>
{ m++; n++; }
`

type runAll struct{}

func (runAll) UsesContract(*ir.Function) bool            { return false }
func (runAll) UsesInvariant(*ir.Function, *ir.Loop) bool { return false }

func analyse(t *testing.T, body string, abstraction effect.Abstraction) (*effect.Analysis, *ir.Function) {
	task := verifytest.Lower(t, declarations+"void f(int *p) {"+body+"}").Task()
	return effect.NewAnalysis(task.Program, task.Function, libc.Models{}, abstraction), task.Function
}

func TestSetHoldsAllThatACalleeMayDo(t *testing.T) {
	for body, want := range map[string]effect.Set{
		"int a[2]; a[0] = k;":          {},
		"int x = n;":                   {Reads: true},
		"*p = 1;":                      {Reads: true, Writes: true},
		"if (!p) { f(p); bump(); }":    {Reads: true, Writes: true},
		"getchar();":                   {Input: true},
		"exit(0);":                     {Stops: true},
		"malloc(1);":                   {Allocates: true},
		"promised();":                  {Reads: true, Writes: true, Stops: true, Abstracts: true},
		"\n//@ inv true\nwhile (p) {}": {Stops: true, Abstracts: true},
	} {
		analysis, _ := analyse(t, body, exec.Modular{})
		if found := analysis.OfCallee(&ir.Call{Callee: ir.Ref{Name: "f"}}); found != want {
			t.Errorf("%s gives %+v, want %+v", body, found, want)
		}
	}
}

func TestChangesFollowTheAbstractionAndTraitsDoNot(t *testing.T) {
	for abstraction, want := range map[effect.Abstraction]int{exec.Modular{}: 1, runAll{}: 2} {
		analysis, f := analyse(t, `promised(); printf("%d", 1);`, abstraction)
		if found := analysis.ChangesOf(f, f.Body.Blocks, nil); len(found.Globals) != want || !found.Prints || found.Reads {
			t.Errorf("under %T the changes are %+v", abstraction, found)
		}
		if found := analysis.Traits(); found != (effect.Traits{UsesContract: true, Abstracts: true}) {
			t.Errorf("under %T the traits are %+v", abstraction, found)
		}
	}
}

func TestOnlyStepsRefusesAPointerFromElsewhere(t *testing.T) {
	for body, want := range map[string]bool{"p++;": true, "p = p + n;": true, "p = &n;": false, "int *q = &n; p = q;": false, "p = malloc(4);": false} {
		_, f := analyse(t, body, exec.Modular{})
		if found := effect.OnlySteps(f.Body.Blocks, f.Params[0], func(*ir.Variable) bool { return true }); found != want {
			t.Errorf("%s gives %t", body, found)
		}
	}
}
