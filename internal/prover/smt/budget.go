package smt

import "time"

// A query is bounded by the solver's count of resources, which unlike time is the same in every run.
const (
	// z3Limit and cvc5Limit are worth about two seconds.
	z3Limit   = 4_000_000
	cvc5Limit = 500_000
	// z3WordLimit and cvc5WordLimit are worth as much on bit-vectors.
	z3WordLimit   = 10_000_000
	cvc5WordLimit = 200_000
	// nonlinearShare divides the limit for a query with products, where each unit takes the solvers far longer.
	nonlinearShare = 4
	// opinionShare divides it for a second opinion, which is asked of every query.
	opinionShare = 20
)

// defaultPatience is how long a query may take when its context allows longer.
// Solvers overrun their own limits, so this one is enforced by a kill.
const defaultPatience = 30 * time.Second

// maxTokenBytes bounds what a solver can make us hold.
const maxTokenBytes = 1 << 20
