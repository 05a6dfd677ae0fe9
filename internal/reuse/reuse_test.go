package reuse_test

import (
	"maps"
	"strings"
	"testing"

	"floyd/internal/ir"
	"floyd/internal/key"
	"floyd/internal/reuse"
	"floyd/internal/verify/verifytest"
)

// A session runs one task again and again. Its store answers only for earlier runs.
type session struct {
	cache          reuse.Cache
	earlier, added map[key.Key]bool
}

func newSession() *session { return &session{earlier: map[key.Key]bool{}, added: map[key.Key]bool{}} }

func (s *session) Has(proved key.Key) bool { return s.earlier[proved] }
func (s *session) Add(proved key.Key)      { s.added[proved] = true }

type outcome struct {
	codes            string
	recalled, reused int
}

// expect runs a program, and demands an outcome whose findings are also those of a clean run.
func (s *session) expect(t *testing.T, program *verifytest.Program, want outcome) {
	t.Helper()
	maps.Copy(s.earlier, s.added)
	setup := verifytest.Proof(t)
	clean := verifytest.Codes(program.Verify(t, setup))
	m, recalled := reuse.Verify(t.Context(), program.Task(), reuse.Setup{Options: setup.Options, Prover: setup.Prover, Proofs: s, Cache: &s.cache})
	if found := (outcome{verifytest.Codes(m), recalled, len(m.Result().Reused)}); found != want || clean != want.codes {
		t.Errorf("the outcome is %+v, want %+v; a clean run gives %q", found, want, clean)
	}
}

func edited(t *testing.T, text string, edits ...string) *verifytest.Program {
	t.Helper()
	return verifytest.Lower(t, strings.NewReplacer(edits...).Replace(text))
}

func TestLoopIsProvedAgainOnlyWhenWhatItSeesChanges(t *testing.T) {
	const text = `int step(void) { return 1; }
	void f(int n, int other) {
		int i = 0, by = 1;
		other = 5;
		//@ inv i >= 0
		while (i < n) i += by * step();
	}`
	s := newSession()
	s.expect(t, edited(t, text), outcome{})
	s.expect(t, edited(t, text, "other = 5", "other = 6"), outcome{reused: 1})
	for _, edit := range [][]string{{"by = 1", "by = -1"}, {"return 1", "return -1"}, {"+=", "-="}, {"i >= 0", "i == 0"}} {
		for range 2 { // A failure is not remembered as a proof.
			s.expect(t, edited(t, text, edit...), outcome{codes: "invariant-preserved"})
		}
	}
}

const summing = `int limit = 20;
int weight(int i) { return i; }
int sum(void) { int s = 0; for (int i = 0; i < limit; i++) s += weight(i); return s; }
int main(void) { assert(sum() == 190); }`

func TestCallIsRecalledOnlyWithTheSameCodeAndState(t *testing.T) {
	s, program := newSession(), edited(t, summing)
	s.expect(t, program, outcome{})
	s.expect(t, program, outcome{recalled: 1})
	program.Functions["weight"] = edited(t, summing, "return i;", "return i + 1;").Functions["weight"]
	s.expect(t, program, outcome{codes: "assertion"})

	other := edited(t, summing, "limit = 20", "limit = 21")
	s, program = newSession(), edited(t, summing)
	s.expect(t, program, outcome{})
	other.Functions = program.Functions
	s.expect(t, other, outcome{codes: "assertion"})
}

func TestCallIsNotRecalledUnderAnotherOverlay(t *testing.T) {
	const text = `int inner(void) { int i = 0;
		//@ inv i <= 30
		while (i < 40) i++;
		return i;
	}
	int outer(void) { return inner(); }
	int main(void) { return CALLEE(); }`
	for _, callee := range []string{"inner", "outer"} {
		s, program := newSession(), edited(t, text, "CALLEE", callee)
		annotated := program.Functions["inner"]
		program.Functions["inner"] = annotated.With(ir.Overlay{})
		s.expect(t, program, outcome{})
		program.Functions["inner"] = annotated.With(ir.Overlay{})
		s.expect(t, program, outcome{recalled: 1})
		program.Functions["inner"] = annotated
		s.expect(t, program, outcome{codes: "invariant-preserved"})
	}
}

const costly = `int cost(int x) { int s = x; for (int i = 0; i < 1000; i++) s += 2; return s; }
void idle(void) {}
void f(int x, int n) {
	int unrelated = 1;
	assert(cost(x) == x + 2000);
	if (x == 7) assert(1);
	//REST
}`

func TestCollapsedRuleServesForTheSameCodeInAnotherFrame(t *testing.T) {
	s := newSession()
	s.expect(t, edited(t, costly), outcome{})
	s.expect(t, edited(t, costly, "int unrelated = 1", "int unrelated[3] = {x}"), outcome{recalled: 1})
	s.expect(t, edited(t, costly, "s += 2", "s += 3"), outcome{codes: "assertion"})
}

func TestFailureAfterARuleIsFoundAgainWithoutIt(t *testing.T) {
	s := newSession()
	s.expect(t, edited(t, costly), outcome{})
	s.expect(t, edited(t, costly, "x + 2000", "x + 2001"), outcome{codes: "assertion"})
}

// The machine stops at the first call after a failure, since it is to run again without its rules.
func TestProofThatWasCutShortIsNotStored(t *testing.T) {
	const loop = "int i = 0;\n//@ inv i <= 0\nwhile (i < n) { idle(); i++; }"
	s := newSession()
	s.expect(t, edited(t, costly), outcome{})
	s.expect(t, edited(t, costly, "//REST", loop, "assert(1)", "assert(0)"), outcome{codes: "assertion invariant-preserved"})
	s.expect(t, edited(t, costly, "//REST", loop), outcome{codes: "invariant-preserved"})
}
