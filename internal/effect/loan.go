package effect

import (
	"slices"

	"floyd/internal/diag"
	"floyd/internal/ir"
)

// A contract that hands memory back unchanged does not say that the function never writes it, so lending it
// a constant or a literal is not yet proved safe. A proof sees no body of such a callee. It goes on, and reports
// the loan as undecided, until Loan.Write has searched the bodies and found no write.

// A Loan says how a callee with a contract can reach the read-only memory that it is given.
type Loan struct {
	// Arguments are the positions of those that may point to it.
	Arguments []int `json:",omitempty"`
	// Unrelated are those of which the callee can learn that only by comparing pointers.
	Unrelated []int `json:",omitempty"`
	// InMemory is set if a pointer to it may be read from memory.
	InMemory bool `json:",omitempty"`
	// Widest is the size of its largest scalar.
	Widest int64
}

// Write returns a place at which the call at a site may write to the memory that was lent.
// The program must hold the bodies of callees with contracts too.
func (l *Loan) Write(program ir.Program, library Library, root *ir.Function, site diag.Site) (write diag.Site, found bool) {
	t := &taint{program: program, library: library, inMemory: l.InMemory, widest: l.Widest, variables: map[*ir.Variable]bool{}, results: map[*ir.Function]bool{}}
	calls := callsAt(program, root, site)
	for before := -1; before != t.growth && t.write == nil; {
		before = t.growth
		t.store(t.isCompared)
		for _, call := range calls {
			t.call(call, func(at int) bool {
				return slices.Contains(l.Arguments, at) || t.isCompared && slices.Contains(l.Unrelated, at)
			})
		}
		for i := 0; i < len(t.functions); i++ { //nolint:intrange // Searching one may find more.
			t.function(t.functions[i])
		}
	}
	if t.write != nil {
		return *t.write, true
	}
	return site, len(calls) == 0
}

// callsAt lists the calls at a site, in the functions that root can reach.
func callsAt(program ir.Program, root *ir.Function, site diag.Site) (calls []*ir.Call) {
	seen := map[*ir.Function]bool{root: true}
	for pending := []*ir.Function{root}; len(pending) > 0; pending = pending[1:] {
		for _, block := range pending[0].Body.Blocks {
			for _, instruction := range block.Instructions {
				call, isCall := instruction.(*ir.Call)
				if !isCall {
					continue
				}
				if call.Site.Same(site) {
					calls = append(calls, call)
				}
				if callee := program.Function(call.Callee); callee != nil && callee.Body != nil && !seen[callee] {
					seen[callee], pending = true, append(pending, callee)
				}
			}
		}
	}
	return calls
}

// Union returns the loan that covers both.
func (l *Loan) Union(other *Loan) *Loan {
	union := func(one, other []int) []int {
		return slices.Compact(slices.Sorted(slices.Values(slices.Concat(one, other))))
	}
	return &Loan{
		Arguments: union(l.Arguments, other.Arguments), Unrelated: union(l.Unrelated, other.Unrelated),
		InMemory: l.InMemory || other.InMemory, Widest: max(l.Widest, other.Widest),
	}
}
