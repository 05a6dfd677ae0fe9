package prover

// Resident returns the bytes of memory that the solver processes hold.
func (p *Pool) Resident() int64 { return p.router.Resident() }

// Trim ends the solver processes that are idle.
func (p *Pool) Trim() { p.router.Trim() }
