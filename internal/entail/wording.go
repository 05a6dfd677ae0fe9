package entail

import (
	"cmp"

	"floyd/internal/diag"
	"floyd/internal/memory"
	"floyd/internal/symbolic"
)

const noInputLeft = diag.Text("the annotations leave no input to read")

// Words puts the mismatch into English.
func (m *Mismatch) Words(c diag.Certainty) string {
	switch m.Problem {
	case ChangedFrame:
		return "the loop changes memory that its invariant does not mention"
	case Leftover:
		return m.Subject + " does not account for " + m.Cause.Words(c)
	case MissingMemory, OtherContent, PartlyReadOnly, SharedText:
		cause := cmp.Or[diag.Reason](m.Cause, diag.Text(m.Problem.Error()))
		return m.Subject + " needs `" + m.Text + "`, but " + cause.Words(c)
	default:
		return m.Subject + c.Choose(" does not follow: ", " fails: ") + m.unproved(c)
	}
}

func (m *Mismatch) unproved(c diag.Certainty) string {
	switch written := "`" + m.Text + "`"; m.Problem {
	case UnprovedFact:
		return written + c.Choose(" may not hold", " is false")
	case UnprovedCell:
		return m.Cause.Words(c)
	case UnprovedContent:
		return "the memory " + c.Choose("may not", "does not") + " hold what " + written + " says"
	case UnprovedAlignment:
		return "the address of " + written + c.Choose(" may not be", " is not") + " aligned for its type"
	case UnprovedMember:
		return written + " may reach outside the array member that is passed"
	default:
		return "the loop may change memory that its invariant does not mention"
	}
}

// Error says what keeps an atom from being matched.
func (p Problem) Error() string {
	switch p {
	case OtherContent:
		return "the memory holds something else"
	case PartlyReadOnly:
		return "a part of the memory is read-only"
	case SharedText:
		return "the two string literals may be the same memory"
	default:
		return "the memory is not owned"
	}
}

// A leakedInstance is the reason of a leak. It is worded as a noun phrase.
type leakedInstance struct{ *memory.Instance }

func (l leakedInstance) Words(diag.Certainty) string {
	return "`" + l.Describe(&symbolic.Namer{}) + "`"
}
