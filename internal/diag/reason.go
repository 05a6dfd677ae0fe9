package diag

// A Certainty says who speaks of an error, which decides how it is worded.
type Certainty uint8

const (
	// Possible is for a proof, which could not rule the error out: "the divisor may be 0".
	Possible Certainty = iota
	// Certain is for a run that has met it: "the divisor is 0".
	Certain
)

// Choose returns the one of two wordings that fits.
func (c Certainty) Choose(possible, certain string) string {
	if c == Certain {
		return certain
	}
	return possible
}

// A Reason is a value that says what is wrong. It is put into words only when it is reported.
type Reason interface {
	Words(Certainty) string
}

// Text is a reason that a proof and a run word alike.
type Text string

// Words returns the text.
func (t Text) Words(Certainty) string { return string(t) }

// Hedged is a reason with a wording for each certainty.
type Hedged struct{ Possible, Certain string }

// Words returns the wording that fits.
func (h Hedged) Words(c Certainty) string { return c.Choose(h.Possible, h.Certain) }

// During is a reason with what was being done, such as "cannot read `*p`".
type During struct {
	Doing string
	Cause Reason
}

// Words returns both parts.
func (d During) Words(c Certainty) string { return d.Doing + ": " + d.Cause.Words(c) }
