package prover

import "context"

// An interruption is the panic that unwinds a search whose context has ended.
// A search builds nothing that outlives it, so it can stop anywhere.
type interruption struct{}

// poll is called in every loop and recursion whose length a query decides.
func poll(ctx context.Context) {
	if ctx.Err() != nil {
		panic(interruption{})
	}
}

// completes runs some work that polls, and reports whether it came to its end.
func completes(work func()) (completed bool) {
	defer func() {
		if cause := recover(); cause != nil && cause != (interruption{}) {
			panic(cause)
		}
	}()
	work()
	return true
}
