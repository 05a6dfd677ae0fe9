package exec_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"floyd/internal/config"
	"floyd/internal/diag"
	"floyd/internal/effect"
	"floyd/internal/exec"
	"floyd/internal/ir"
	"floyd/internal/memory"
	"floyd/internal/symbolic"
	"floyd/internal/verify/verifytest"
)

// sampling unrolls loops, and counts how often each invariant holds and fails, as a search for invariants would.
type sampling struct {
	exec.Modular
	held, failed int
}

func (*sampling) UsesInvariant(*ir.Function, *ir.Loop) bool { return false }

func (s *sampling) Check(_ *exec.Machine, _ *exec.Activation, p *config.Path, due exec.Obligation, out []*config.Path) []*config.Path {
	if due.Match(p, false) == nil {
		s.held++
	} else {
		s.failed++
	}
	return append(out, p)
}

func TestPolicyMayTestAnInvariantWithoutRelyingOnIt(t *testing.T) {
	program := verifytest.Lower(t, "int main(void) { int i = 0;\n//@ inv i <= 2\nwhile (i < 4) i++; assert(i == 4); }")
	setup, samples := verifytest.Proof(t), &sampling{}
	if found := verifytest.Codes(program.Verify(t, setup)); found != string(diag.InvariantPreserved) {
		t.Errorf("a proof gives %q", found)
	}
	setup.Policy.Annotations = samples
	if found := verifytest.Codes(program.Verify(t, setup)); found != "" || samples.held != 3 || samples.failed != 2 {
		t.Errorf("sampling gives %q and %+v", found, samples)
	}
}

type inlining struct{ exec.Modular }

func (inlining) UsesContract(*ir.Function) bool { return false }

func TestPolicyMayRunABodyInPlaceOfItsContract(t *testing.T) {
	const callee = "int n;\nint g(int x)\n//@ requires x > 0\n{ n++; return x; }\n"
	for _, each := range []struct{ body, byContract, inlined string }{
		{"assert(g(1) == 1);", "assertion", ""},
		{"g(0);", "precondition", "precondition"},
		// The loop must forget what the body writes, although the contract does not name it.
		{"int i = 0;\n//@ inv i >= 0\nwhile (i < 2) { g(1); i++; } assert(n == 0);", "", "assertion"},
	} {
		program, setup := verifytest.Lower(t, callee+"int main(void) {"+each.body+"}"), verifytest.Proof(t)
		byContract := verifytest.Codes(program.Verify(t, setup))
		setup.Policy.Annotations = inlining{}
		if inlined := verifytest.Codes(program.Verify(t, setup)); byContract != each.byContract || inlined != each.inlined {
			t.Errorf("%s gives %q by contract and %q inlined", each.body, byContract, inlined)
		}
	}
}

// coin is a library of one function, which gives 0 or 1.
type coin struct{}

func (coin) Has(name string) bool          { return name == "toss" }
func (coin) Effects(string) effect.Builtin { return effect.Builtin{} }

func (coin) Ways(*exec.Machine, *config.Path, *ir.Call) ([]string, error) {
	return []string{"", "tails"}, nil
}

func (coin) Apply(_ *exec.Machine, p *config.Path, call *ir.Call, way int) error {
	p.Assign(call.Target, symbolic.Constant(int64(way)))
	return nil
}

type usualWay struct{ exec.Exhaustive }

func (usualWay) Choose(p *config.Path, _ diag.Site, _ []string, follow func(*config.Path, int)) {
	follow(p, 0)
}

// faultLog keeps the faults that a machine meets, and makes no finding.
type faultLog struct {
	exec.Findings
	met []diag.Code
}

func (l *faultLog) Fail(_ *exec.Machine, _ *exec.Activation, _ *config.Path, _ diag.Site, fault *memory.Fault) bool {
	l.met = append(l.met, fault.Code)
	return true
}

func TestPolicyGivesTheLibraryTheChoicesAndTheReports(t *testing.T) {
	program := verifytest.Lower(t, "int toss(void); int main(void) { int side = toss(); return 1 / (1 - side); }")
	setup := verifytest.Proof(t)
	setup.Policy.Library = coin{}
	found := program.Verify(t, setup).Result().Findings
	if len(found) != 1 || found[0].Code != diag.DivisionByZero || found[0].Remarks[len(found[0].Remarks)-1].Message != "tails" {
		t.Errorf("both ways give %+v", found)
	}
	log := &faultLog{}
	setup.Policy.Reporter = log
	if found := verifytest.Codes(program.Verify(t, setup)); found != "" || !slices.Equal(log.met, []diag.Code{diag.DivisionByZero}) {
		t.Errorf("the machine has %q, and the reporter %v", found, log.met)
	}
	setup.Policy.Strategy, log.met = usualWay{}, nil
	if program.Verify(t, setup); log.met != nil {
		t.Errorf("the usual way gives %v", log.met)
	}
}

type diary []string

func (d *diary) Entered(_ *exec.Machine, a *exec.Activation, _ *config.Path, _ config.Locals) {
	*d = append(*d, a.Function.Name)
}

func (d *diary) Stepped(_ *exec.Machine, _ *exec.Activation, p *config.Path, instruction ir.Instruction) {
	if assign, assigns := instruction.(*ir.Assign); assigns && assign.Target.Name != "" {
		*d = append(*d, fmt.Sprintf("%s=%v", assign.Target.Name, p.Slots[assign.Target.Slot].Value.Term()))
	}
}

func (d *diary) Branched(_ *exec.Machine, _ *exec.Activation, _ *config.Path, branch *ir.Branch, holds bool) {
	*d = append(*d, fmt.Sprintf("%s:%t", branch.Text, holds))
}

func TestObserverIsToldWhatHappensAndChangesNothing(t *testing.T) {
	program := verifytest.Lower(t, "void g(int k) { int z = k; if (z) assert(0); } void f(int x) { int y = 2; if (x) g(y); }")
	setup, seen := verifytest.Proof(t), &diary{}
	unobserved := program.Verify(t, setup)
	setup.Observer = seen
	observed := program.Verify(t, setup)
	if told := strings.Join(*seen, " "); told != "f y=2 x:true x:false g z=2 z:true" {
		t.Errorf("it is told %q", told)
	}
	if verifytest.Codes(observed) != "assertion" || verifytest.Codes(unobserved) != "assertion" || observed.Work() != unobserved.Work() {
		t.Error("the observed run differs")
	}
}

// pureCalls remembers the result of each function, which is right for one that has no inputs and no effects.
type pureCalls struct {
	results      map[*ir.Function]config.Slot
	asked, exits int
}

func (c *pureCalls) Call(m *exec.Machine, call exec.Call) []*config.Path {
	c.asked++
	if result, isKnown := c.results[call.Activation.Function]; isKnown {
		call.Path.Locals = config.Locals{Slots: []config.Slot{result}}
		return []*config.Path{call.Path}
	}
	returned := call.Run(m)
	c.results[call.Activation.Function] = returned[0].Slots[0]
	return returned
}

func (c *pureCalls) Loop(m *exec.Machine, loop exec.Unrolling) bool {
	c.exits += len(loop.Run(m))
	return true
}

func (*pureCalls) NoteCall(ir.Ref, *ir.Function)  {}
func (*pureCalls) NoteAssumption(exec.Assumption) {}
func (c *pureCalls) Fork() exec.RunMemo           { return c }
func (*pureCalls) Join(exec.RunMemo)              {}

func TestMemoSparesCallsAndSeesLoops(t *testing.T) {
	const text = "int g(void) { int s = 0; for (int i = 0; i < 50; i++) s += i; return s; } int main(void) { int a = g(); int b = g(); assert(a == b && b == %d); }"
	for sum, want := range map[int]string{1225: "", 1226: "assertion"} {
		program, setup := verifytest.Lower(t, fmt.Sprintf(text, sum)), verifytest.Proof(t)
		plain := program.Verify(t, setup)
		memo := &pureCalls{results: map[*ir.Function]config.Slot{}}
		setup.Memo.Runs = memo
		spared := program.Verify(t, setup)
		if verifytest.Codes(spared) != want || memo.asked != 2 || memo.exits != 1 || spared.Work() > plain.Work()*2/3 {
			t.Errorf("it finds %q in %d of %d blocks, with %+v", verifytest.Codes(spared), spared.Work(), plain.Work(), memo)
		}
	}
}

// trusting takes every iteration to preserve its invariant.
type trusting struct{ asked int }

func (s *trusting) Prove(_ *exec.Machine, rest exec.Iteration, _ func() []*ir.Loop) []*ir.Loop {
	s.asked++
	return []*ir.Loop{rest.Loop}
}

func TestMemoSparesAnIterationButNotTheWayOut(t *testing.T) {
	for edit, want := range map[[2]string]string{{"i++", "i += 2"}: "", {"return i", "return i + 1"}: "postcondition"} {
		setup := verifytest.Proof(t)
		setup.Memo.Proofs = &trusting{}
		m := verifytest.Lower(t, strings.Replace(counting, edit[0], edit[1], 1)).Verify(t, setup)
		if found := verifytest.Codes(m); found != want || len(m.Result().Reused) != 1 {
			t.Errorf("%s gives %q and reuses %d loops", edit[1], found, len(m.Result().Reused))
		}
	}
}

func TestMemoIsNotAskedWhileOrdersAreTried(t *testing.T) {
	setup, proofs, runs := verifytest.Proof(t), &trusting{}, &pureCalls{}
	setup.Memo = exec.Memo{Proofs: proofs, Runs: runs}
	m := verifytest.Lower(t, `int n;
	int next(void) {
		int i = 0;
		//@ inv i >= 0
		while (i < 2) i++;
		for (int j = 0; j < 2; j++) n++;
		return n;
	}
	int main(void) { assert(next() + next() == 6); }`).Verify(t, setup)
	if found := verifytest.Codes(m); found != "" || proofs.asked+runs.asked+runs.exits > 0 {
		t.Errorf("it finds %q, with %+v and %+v", found, proofs, runs)
	}
}
