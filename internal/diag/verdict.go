package diag

// A Verdict is the outcome of a task or of a run. The verdict of several is the greatest.
type Verdict uint8

// The verdicts, from best to worst.
const (
	Verified Verdict = iota
	Unknown
	Failed
	Error
)

// String returns the verdict as reports write it.
func (v Verdict) String() string {
	return [...]string{Verified: "verified", Unknown: "unknown", Failed: "failed", Error: "error"}[v]
}

// Verdict returns what a diagnostic with this code gives when it is not a warning.
func (c Code) Verdict() Verdict {
	switch c {
	case Syntax, Type, Unsupported, Limit, IO, Termination, Internal, Usage:
		return Error
	case Timeout, Memory, Bound, Undecided, NoSolver, NothingToVerify:
		return Unknown
	case Vacuous, Unchecked, Assumed:
		return Verified
	}
	return Failed
}

// Verdict returns what the finding gives. A warning leaves a task verified.
func (f Finding) Verdict() Verdict {
	if f.Warning {
		return Verified
	}
	if f.Code == Vacuous {
		return Unknown // It is no warning in strict C.
	}
	return f.Code.Verdict()
}
