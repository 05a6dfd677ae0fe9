package exec

import (
	"slices"

	"floyd/internal/ctype"
	"floyd/internal/diag"
	"floyd/internal/ir"
	"floyd/internal/memory"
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

// lend notes that a call has given read-only memory to a contract.
func (m *machine) lend(p *path, call *ir.Call, callee *ir.Function, passed arguments, lending memory.Lending) {
	loan := &Loan{InMemory: passed.structs != nil || lending.InMemory, Widest: lending.Widest}
	for i, param := range callee.Params {
		switch {
		case param.Scalar != ctype.Address:
		case lending.MayBeKnown(passed.values[i]):
			loan.Arguments = append(loan.Arguments, i)
		case lending.MayPoint(passed.values[i]):
			loan.Unrelated = append(loan.Unrelated, i)
		}
	}
	message := "undecided whether `" + callee.Name + "` writes to the read-only memory that it is given; its contract says only that the contents come back"
	m.addLoan(Finding{Finding: diag.Finding{Code: diag.Undecided, Message: message, Site: call.Site}, Loop: p.loop.task(), Loan: loan})
	m.objections++ // Code that is skipped makes no loans.
}

// addLoan keeps one loan for each call, apart from the findings, whose number is bounded.
func (m *machine) addLoan(added Finding) {
	at := slices.IndexFunc(m.loans, func(known Finding) bool { return known.Loop == added.Loop && sameSite(known.Site, added.Site) })
	if at < 0 {
		m.loans = append(m.loans, added)
		return
	}
	union := func(one, other []int) []int {
		return slices.Compact(slices.Sorted(slices.Values(slices.Concat(one, other))))
	}
	one, other := m.loans[at].Loan, added.Loan
	m.loans[at].Loan = &Loan{
		Arguments: union(one.Arguments, other.Arguments), Unrelated: union(one.Unrelated, other.Unrelated),
		InMemory: one.InMemory || other.InMemory, Widest: max(one.Widest, other.Widest),
	}
}

// Write returns a place at which the call at a site may write to the memory that was lent.
// The program must hold the bodies of callees with contracts too.
func (l *Loan) Write(program ir.Program, root *ir.Function, site diag.Site) (write diag.Site, found bool) {
	t := &taint{program: program, inMemory: l.InMemory, widest: l.Widest, variables: map[*ir.Variable]bool{}, results: map[*ir.Function]bool{}}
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
				if sameSite(call.Site, site) {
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
