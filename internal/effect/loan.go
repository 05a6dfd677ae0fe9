package effect

import (
	"math"
	"slices"

	"floyd/internal/diag"
	"floyd/internal/ir"
	"floyd/internal/logic"
	"floyd/internal/memory"
	"floyd/internal/term"
)

// A contract that hands memory back unchanged does not say that the function never writes it, so lending it
// a constant or a literal is not yet proved safe. A proof sees no body of such a callee. It goes on, and reports
// the loan as undecided, until Loan.Breach has searched the bodies and found no write.
// It is the same with a callback that may be null: the callee may take it for granted, until a search finds no such call.

// A Loan says how a callee with a contract can reach the read-only memory that it is given, or which callback may be null.
type Loan struct {
	// Arguments are the positions of those that may point to it.
	Arguments []int `json:",omitempty"`
	// Unrelated are those of which the callee can learn that only by comparing pointers.
	Unrelated []int `json:",omitempty"`
	// InMemory is set if a pointer to it may be read from memory.
	InMemory bool `json:",omitempty"`
	// Widest is the size of its largest scalar.
	Widest int64
	// Callback, if set, names the contract of the pointer that may be null. No memory is lent then.
	Callback string `json:",omitempty"`
}

// Breach returns a place at which the call at a site may write to the memory that was lent, or call the callback untested.
// The program must hold the bodies of callees with contracts too.
func (l *Loan) Breach(program ir.Program, library Library, root *ir.Function, site diag.Site) (at diag.Site, found bool) {
	switch calls := callsAt(program, root, site); {
	case len(calls) == 0:
		return site, true
	case l.Callback != "":
		return l.untestedCall(program, calls)
	default:
		return l.write(program, library, calls)
	}
}

func (l *Loan) write(program ir.Program, library Library, calls []*ir.Call) (write diag.Site, found bool) {
	t := &taint{program: program, library: library, inMemory: l.InMemory, widest: l.Widest, variables: map[*ir.Variable]bool{}, results: map[*ir.Function]bool{}}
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
	return write, false
}

func (l *Loan) untestedCall(program ir.Program, calls []*ir.Call) (at diag.Site, found bool) {
	mayTakeForGranted := func(callee *ir.Function) bool {
		return callee.Contract == nil || callee.Contract.Pre.TakesCallbacksForGranted()
	}
	eachCall(program, calls, mayTakeForGranted, func(caller *ir.Function, call *ir.Call) {
		if !found && call.HasContract() && call.Callee.Name == l.Callback && !IsTested(caller, call) {
			at, found = call.Site, true
		}
	})
	return at, found
}

// callsAt lists the calls at a site, in the functions that a task can reach.
func callsAt(program ir.Program, root *ir.Function, site diag.Site) (calls []*ir.Call) {
	note := func(_ *ir.Function, call *ir.Call) {
		if call.Site.Fragment != nil && call.Site.Same(site) && !slices.Contains(calls, call) {
			calls = append(calls, call)
		}
	}
	starts := firstCalls(program, root)
	for _, call := range starts {
		note(root, call)
	}
	eachCall(program, starts, func(*ir.Function) bool { return true }, note)
	return calls
}

// LoanOf returns the loan that a call with a contract could make, or nil: of the memory that the contract hands back
// wholly unchanged, behind an argument or behind a pointer that is itself in memory.
func LoanOf(contract *logic.Contract) *Loan {
	loan := &Loan{}
	needs, _ := NeedsOf(contract, func(logic.Atom) bool { return true })
	for _, reading := range contract.Pre.Readings {
		widest := widestUnchanged(contract.Pre.Heap, needs, reading.Variable)
		switch {
		case widest == 0 || !reading.Scalar.IsAddress():
			continue
		case reading.Kind == logic.EntryValue || reading.Kind == logic.CurrentValue:
			loan.Arguments = append(loan.Arguments, reading.Slot)
		case reading.Kind == logic.EntryMember:
			loan.InMemory = true
		default:
			continue
		}
		loan.Widest = max(loan.Widest, widest)
	}
	for _, atom := range contract.Pre.Heap {
		if atom.Kind == logic.Cell && atom.Scalar.IsAddress() && atom.Content != nil && atom.Content.Op() == term.OpVar {
			if widest := widestUnchanged(contract.Pre.Heap, needs, atom.Content); widest > 0 {
				loan.InMemory, loan.Widest = true, max(loan.Widest, widest)
			}
		}
	}
	if loan.Widest == 0 {
		return nil
	}
	return loan
}

// widestUnchanged returns the size of the largest scalar in the atoms that a pointer places, or 0 if any of them may change.
func widestUnchanged(atoms []logic.Atom, needs []memory.Permission, pointer *term.Term) (widest int64) {
	for i, atom := range atoms {
		switch {
		case !IsPlacedBy(atom, pointer):
		case needs[i] == memory.Full || atom.Kind == logic.Block: // A block from malloc is never read-only.
			return 0
		case atom.Kind == logic.Instance:
			widest = math.MaxInt32
		default:
			widest = max(widest, atom.Scalar.Size())
		}
	}
	return widest
}

// Union returns the loan that covers both, which have the same Callback.
func (l *Loan) Union(other *Loan) *Loan {
	union := func(one, other []int) []int {
		return slices.Compact(slices.Sorted(slices.Values(slices.Concat(one, other))))
	}
	return &Loan{
		Arguments: union(l.Arguments, other.Arguments), Unrelated: union(l.Unrelated, other.Unrelated),
		InMemory: l.InMemory || other.InMemory, Widest: max(l.Widest, other.Widest), Callback: l.Callback,
	}
}
