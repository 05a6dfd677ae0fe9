package smt

import (
	"context"
	"errors"
	"fmt"
	"sync"
	"sync/atomic"
	"time"

	"floyd/internal/prover/ground"
)

// A Pool keeps solver processes: one for each query in progress at once,
// started on first need. It is safe for concurrent use.
type Pool struct {
	preferred Name
	program   func() program
	patience  time.Duration
	queries   atomic.Int64

	mutex   sync.Mutex
	running map[*process]bool // nil once closed
	idle    []*process
}

// NewPool returns a pool of the first of these solvers that is installed.
func NewPool(preferred Name, others ...Name) *Pool {
	return &Pool{
		preferred: preferred,
		program:   sync.OnceValue(func() program { return findProgram(append([]Name{preferred}, others...)) }),
		patience:  defaultPatience,
		running:   map[*process]bool{},
	}
}

// Identity changes when the installed solver does, and is empty if there is
// none. It starts no process.
func (p *Pool) Identity() string { return p.program().identity }

// Queries returns how many queries have been put to a solver.
func (p *Pool) Queries() int { return int(p.queries.Load()) }

// Check decides whether the formulas can all be true. The answer does not
// depend on what was asked before.
func (p *Pool) Check(ctx context.Context, builder *ground.Builder, formulas ...ground.Bool) ground.Answer {
	return p.ask(ctx, func(solver *process, dialect dialect) (ground.Answer, error) {
		return solver.solve(dialect, newScript(builder, formulas), formulas)
	})
}

// SecondOpinion is a much quicker Check, for comparing with an answer already
// known. It gives no model, and whether it gives up may depend on earlier queries.
func (p *Pool) SecondOpinion(ctx context.Context, builder *ground.Builder, formulas ...ground.Bool) ground.Answer {
	return p.ask(ctx, func(solver *process, dialect dialect) (ground.Answer, error) {
		return solver.opine(dialect, newScript(builder, formulas))
	})
}

// Close kills every solver. Queries in progress and later ones are Unknown.
func (p *Pool) Close() {
	p.mutex.Lock()
	running := p.running
	p.running, p.idle = nil, nil
	p.mutex.Unlock()
	for solver := range running {
		solver.kill()
	}
}

func (p *Pool) ask(ctx context.Context, converse func(*process, dialect) (ground.Answer, error)) ground.Answer {
	program := p.program()
	if program.path == "" {
		detail := "it needs an SMT solver, and none was found on PATH; to install " + string(p.preferred) + ": " + p.preferred.installCommand()
		return ground.Answer{Reason: ground.NoSolver, Detail: detail}
	}
	if ctx.Err() != nil {
		return ground.Interrupted()
	}
	solver, err := p.acquire(program)
	if err != nil {
		return fault(program.name, err)
	}
	p.queries.Add(1)
	ctx, cancel := context.WithTimeout(ctx, p.patience)
	defer cancel()
	spare := context.AfterFunc(ctx, solver.kill)
	answer, err := converse(solver, program.name.dialect())
	inTime := spare()
	p.release(solver, inTime && err == nil)
	switch {
	case !inTime:
		return ground.Interrupted()
	case err != nil:
		return fault(program.name, err)
	case answer.Status == ground.Unknown:
		return ground.Answer{Reason: ground.Budget, Detail: string(program.name) + " could not decide it"}
	}
	return answer
}

func fault(name Name, err error) ground.Answer {
	return ground.Answer{Reason: ground.Fault, Detail: fmt.Sprintf("%s failed: %v", name, err)}
}

func (p *Pool) acquire(program program) (*process, error) {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	if p.running == nil {
		return nil, errors.New("it has been shut down")
	}
	for len(p.idle) > 0 {
		solver := p.idle[len(p.idle)-1]
		p.idle = p.idle[:len(p.idle)-1]
		if !solver.hasExited() {
			return solver, nil
		}
		solver.kill()
		delete(p.running, solver)
	}
	solver, err := startProcess(program)
	if err == nil {
		p.running[solver] = true
	}
	return solver, err
}

// release keeps a healthy solver for the next query. One that has misbehaved
// is in no known state.
func (p *Pool) release(solver *process, healthy bool) {
	if !healthy {
		solver.kill()
	}
	p.mutex.Lock()
	defer p.mutex.Unlock()
	if healthy && p.running != nil {
		p.idle = append(p.idle, solver)
	} else {
		delete(p.running, solver)
	}
}
