package exec

import (
	"slices"

	"floyd/internal/config"
	"floyd/internal/ctype"
	"floyd/internal/diag"
	"floyd/internal/effect"
	"floyd/internal/ir"
	"floyd/internal/memory"
	"floyd/internal/symbolic"
	"floyd/internal/term"
)

// A Lent is the read-only memory that a call has given to a contract.
type Lent struct {
	call    *ir.Call
	callee  *ir.Function
	passed  arguments
	lending memory.Lending
}

// Lend implements Reporter. It asks the prover which arguments may lead to the memory.
func (Findings) Lend(m *Machine, p *config.Path, lent Lent) {
	call, callee, passed, lending := lent.call, lent.callee, lent.passed, lent.lending
	loan := &effect.Loan{InMemory: passed.structs != nil || lending.InMemory, Widest: lending.Widest}
	for i, param := range callee.Params {
		switch {
		case !param.Scalar.IsAddress():
			// An address that is passed as a number can be stored, and read back as a pointer.
			term.EachVar(passed.values[i].Term(), func(variable *term.Term) {
				loan.InMemory = loan.InMemory || param.Scalar != ctype.NoScalar && p.IsPointer(variable) && lending.MayBeKnown(symbolic.Value{Base: variable})
			})
		case lending.MayBeKnown(passed.values[i]):
			loan.Arguments = append(loan.Arguments, i)
		case lending.MayPoint(passed.values[i]):
			loan.Unrelated = append(loan.Unrelated, i)
		}
	}
	message := "undecided whether `" + callee.Name + "` writes to the read-only memory that it is given; its contract says only that the contents come back"
	m.addLoan(Finding{Finding: diag.Finding{Code: diag.Undecided, Message: message, Site: call.Site}, Loop: p.Loop.Task(), Loan: loan})
	m.tally.Reports++ // Code that is skipped makes no loans.
}

// addLoan keeps one loan for each call, apart from the findings, whose number is bounded.
func (m *Machine) addLoan(added Finding) {
	at := slices.IndexFunc(m.loans, func(known Finding) bool {
		return known.Loop == added.Loop && known.Site.Same(added.Site) && known.Loan.Callback == added.Loan.Callback
	})
	if at < 0 {
		m.loans = append(m.loans, added)
		return
	}
	m.loans[at].Loan = m.loans[at].Loan.Union(added.Loan)
}
