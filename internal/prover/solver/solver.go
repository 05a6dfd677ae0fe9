// Package solver routes ground queries to the built-in prover or an external one.
package solver

import (
	"context"
	"fmt"

	"floyd/internal/prover/builtin"
	"floyd/internal/prover/ground"
	"floyd/internal/prover/smt"
)

// A Choice is a value of the --solver option. The empty one means Auto.
type Choice string

// The choices.
const (
	Auto    Choice = "auto"
	Z3      Choice = "z3"
	CVC5    Choice = "cvc5"
	Builtin Choice = "builtin"
)

// A Router answers ground queries. It is safe for concurrent use.
type Router struct {
	choice     Choice
	crosscheck bool
	external   *smt.Pool
}

// New returns a Router, and starts no process. With crosscheck, every answer
// of the built-in prover is also put to the external solver.
func New(choice Choice, crosscheck bool) *Router {
	switch choice {
	case Z3, CVC5:
		return &Router{choice, crosscheck, smt.NewPool(smt.Name(choice))}
	case Builtin:
		return &Router{Builtin, crosscheck, smt.NewPool(smt.Z3, smt.CVC5)}
	default:
		return &Router{Auto, crosscheck, smt.NewPool(smt.Z3, smt.CVC5)}
	}
}

// Check decides whether the formulas can all be true. It may add expressions
// to the builder.
func (r *Router) Check(ctx context.Context, builder *ground.Builder, formulas ...ground.Bool) ground.Answer {
	switch r.choice {
	case Z3, CVC5:
		return r.external.Check(ctx, builder, formulas...)
	case Builtin:
		return r.askBuiltin(ctx, builder, soleBudget, formulas)
	}
	budget := firstTryBudget
	if r.external.Identity() == "" {
		budget = soleBudget
	}
	answer := r.askBuiltin(ctx, builder, budget, formulas)
	if isOverBudget(answer) {
		return r.external.Check(ctx, builder, formulas...)
	}
	return answer
}

// Glance is Check by the built-in prover with a small budget, whatever the
// choice of solver. It starts no process, except to crosscheck.
func (r *Router) Glance(ctx context.Context, builder *ground.Builder, formulas ...ground.Bool) ground.Answer {
	return r.askBuiltin(ctx, builder, glanceBudget, formulas)
}

func (r *Router) askBuiltin(ctx context.Context, builder *ground.Builder, budget int, formulas []ground.Bool) ground.Answer {
	answer := builtin.Check(ctx, builder, budget, formulas...)
	if !r.crosscheck || answer.Status == ground.Unknown {
		return answer
	}
	return confirmed(answer, r.external.SecondOpinion(ctx, builder, formulas...))
}

func isOverBudget(answer ground.Answer) bool {
	return answer.Status == ground.Unknown && answer.Reason == ground.Budget
}

// confirmed returns an answer of the built-in prover, unless the external solver's opinion speaks against it or could not be had.
func confirmed(answer, opinion ground.Answer) ground.Answer {
	switch {
	case opinion.Status == answer.Status, isOverBudget(opinion):
		return answer
	case opinion.Status == ground.Unknown:
		opinion.Detail = "the answer could not be crosschecked: " + opinion.Detail
		return opinion
	default:
		detail := fmt.Sprintf("crosscheck: the built-in prover answered %s, and the external solver %s", answer.Status, opinion.Status)
		return ground.Answer{Reason: ground.Disagreement, Detail: detail}
	}
}

// Identity names the solvers in use, for cache keys. It starts no process.
func (r *Router) Identity() string {
	if r.choice == Builtin {
		return string(Builtin)
	}
	return string(r.choice) + " " + r.external.Identity()
}

// Queries returns how many queries have been put to an external solver.
func (r *Router) Queries() int { return r.external.Queries() }

// Close ends every solver process.
func (r *Router) Close() { r.external.Close() }
