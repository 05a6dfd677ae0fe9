package prover

import (
	"sync"

	"floyd/internal/prover/ground"
	"floyd/internal/prover/solver"
	"floyd/internal/term"
)

// Settings choose the solver.
type Settings struct {
	Solver     string // "auto" (or ""), "builtin", "z3" or "cvc5"
	Crosscheck bool   // have an external solver confirm the built-in prover's answers
}

// A Pool is what the provers of all tasks share: the solver processes, and the answers so far.
// It is safe for concurrent use.
type Pool struct {
	router     *solver.Router
	workspaces sync.Pool

	mutex   sync.Mutex
	answers map[question]remembered
}

// A question identifies everything that an answer depends on.
type question struct {
	lemmas, formulas term.ID
	effort           effort
}

type remembered struct {
	Answer
	work int
}

// NewPool returns a pool. It starts no process.
func NewPool(settings Settings) *Pool {
	return &Pool{
		router:  solver.New(solver.Choice(settings.Solver), settings.Crosscheck),
		answers: map[question]remembered{},
	}
}

// Close ends the solver processes.
func (p *Pool) Close() { p.router.Close() }

// Queries counts the queries that were put to an external solver.
func (p *Pool) Queries() int { return p.router.Queries() }

// Identity names the solvers in use, for cache keys. It starts no process.
func (p *Pool) Identity() string { return p.router.Identity() }

// Prover returns a prover for one task, which takes the lemmas as true.
func (p *Pool) Prover(lemmas []*term.Lemma) *Prover {
	return &Prover{pool: p, lemmas: lemmas, theory: newTheory(lemmas), index: newFactIndex()}
}

// LimitedProver returns a prover for the search for counterexamples. It knows no lemma, and has only the built-in prover's small budgets.
func (p *Pool) LimitedProver() *Prover {
	limited := p.Prover(nil)
	limited.isLimited = true
	return limited
}

// builders hold the encodings of one search.
type builders struct{ problem, layout *ground.Builder }

// A workspace has room for a search, and for a search for a model in the middle of it.
type workspace struct{ proving, shaping builders }

func (p *Pool) takeWorkspace() *workspace {
	if spare, ok := p.workspaces.Get().(*workspace); ok {
		return spare
	}
	return &workspace{builders{ground.NewBuilder(), ground.NewBuilder()}, builders{ground.NewBuilder(), ground.NewBuilder()}}
}

func (p *Pool) recall(asked question) (remembered, bool) {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	answer, found := p.answers[asked]
	return answer, found
}

func (p *Pool) remember(asked question, answer remembered) {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	if len(p.answers) >= maxAnswers {
		clear(p.answers)
	}
	p.answers[asked] = answer
}
