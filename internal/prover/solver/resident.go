package solver

// Resident returns the bytes of memory that the external solvers hold.
func (r *Router) Resident() int64 { return r.external.Resident() }

// Trim ends the external solvers that are idle.
func (r *Router) Trim() { r.external.Trim() }
