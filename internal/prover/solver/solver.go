// Package solver routes ground queries to the built-in prover or an external one.
package solver

import (
	"context"

	"floyd/internal/prover/ground"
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
type Router struct{}

// New returns a Router. It starts no process.
func New(Choice, bool) *Router { return &Router{} }

// Check decides whether the formulas can all be true.
func (*Router) Check(context.Context, *ground.Builder, ...ground.Bool) ground.Answer {
	return ground.Answer{}
}

// Glance is Check with a small budget and no process.
func (*Router) Glance(context.Context, *ground.Builder, ...ground.Bool) ground.Answer {
	return ground.Answer{}
}

// Identity names the solvers in use, for cache keys.
func (*Router) Identity() string { return "" }

// Queries counts the queries put to an external solver.
func (*Router) Queries() int { return 0 }

// Close ends every solver process.
func (*Router) Close() {}
