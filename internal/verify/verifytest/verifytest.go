// Package verifytest makes tasks of C text, for the tests of the executor and its clients.
package verifytest

import (
	"slices"
	"strings"
	"testing"

	"floyd/internal/cpp"
	"floyd/internal/diag"
	"floyd/internal/exec"
	"floyd/internal/ir"
	"floyd/internal/libc"
	"floyd/internal/lower"
	"floyd/internal/prover"
	"floyd/internal/syntax"
)

// A Program is one file, with no linking. A test may change its maps.
type Program struct {
	Functions map[string]*ir.Function
	globals   map[string]*ir.Global
	ordered   []*ir.Global
	linkage   ir.Linkage
}

const headers = "#include <assert.h>\n#include <stdio.h>\n#include <stdlib.h>\n#include <string.h>\n" +
	"int __VERIFIER_nondet_int(void); void __VERIFIER_assume(int);\n"

// Lower returns the program of a text, which gets the usual headers. It fails the test if the text has an error.
func Lower(t testing.TB, text string) *Program {
	t.Helper()
	tokens := cpp.PreprocessText("a.c", headers+text)
	unit := lower.NewUnit("a.c", tokens, syntax.Parse(tokens))
	for _, found := range unit.Findings() {
		if !found.Warning {
			t.Fatalf("%s\n%s", text, found.Message)
		}
	}
	made := &Program{Functions: map[string]*ir.Function{}, globals: map[string]*ir.Global{}}
	for each := range unit.Definitions() {
		if each.HasBody() || each.HasContract() {
			made.Functions[each.Name] = each.Function()
		} else if each.Global != nil {
			made.globals[each.Name], made.ordered = each.Global, append(made.ordered, each.Global)
		}
	}
	slices.SortFunc(made.ordered, func(left, right *ir.Global) int { return strings.Compare(left.Name, right.Name) })
	return made
}

// Function implements ir.Program.
func (p *Program) Function(ref ir.Ref) *ir.Function { return p.Functions[ref.Name] }

// Global implements ir.Program.
func (p *Program) Global(ref ir.Ref) *ir.Global { return p.globals[ref.Name] }

// Globals implements ir.Program.
func (p *Program) Globals() []*ir.Global { return p.ordered }

// Linkage implements ir.Program.
func (p *Program) Linkage() *ir.Linkage { return &p.linkage }

// Task returns that of main or, if there is none, of f.
func (p *Program) Task() exec.Task {
	if main := p.Functions["main"]; main != nil {
		return exec.Task{Program: p, Function: main, Entry: true}
	}
	return exec.Task{Program: p, Function: p.Functions["f"]}
}

// Pool returns one that starts no solver, and lasts as long as the test.
func Pool(t testing.TB) *prover.Pool {
	pool := prover.NewPool(prover.Settings{Solver: "builtin"})
	t.Cleanup(pool.Close)
	return pool
}

// Proof returns the setup of a proof that reuses nothing.
func Proof(t testing.TB) exec.Setup {
	return exec.Setup{Options: exec.Options{Unroll: 8}, Policy: exec.Proving(libc.Universal()), Prover: Pool(t).Prover(nil)}
}

// Verify returns a machine that has run the program's task.
func (p *Program) Verify(t testing.TB, setup exec.Setup) *exec.Machine {
	m := exec.New(t.Context(), p.Task(), setup)
	m.Verify()
	return m
}

// Codes lists those of a machine's findings, with spaces between.
func Codes(m *exec.Machine) string {
	var codes []string
	for _, found := range m.Result().Findings {
		codes = append(codes, string(found.Code))
	}
	return strings.Join(codes, " ")
}

// A Twin is a right program, and an edit that makes it wrong in the way that Code says.
type Twin struct {
	Text, Old, New string
	Code           diag.Code
}

// Wrong returns the edited text.
func (w Twin) Wrong() string { return strings.Replace(w.Text, w.Old, w.New, 1) }

// Check demands that the right program is proved and that the wrong one is not.
func (w Twin) Check(t testing.TB, options exec.Options) {
	t.Helper()
	for _, each := range [...]struct{ text, want string }{{w.Text, ""}, {w.Wrong(), string(w.Code)}} {
		setup := Proof(t)
		setup.Options = options
		if found := Codes(Lower(t, each.text).Verify(t, setup)); found != each.want {
			t.Errorf("%s\ngives %q, want %q", each.text, found, each.want)
		}
	}
}
