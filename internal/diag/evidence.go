package diag

// Evidence says what a counterexample shows, in two parts that read as one sentence.
// Values gives its inputs, and may be empty. Only what a run has confirmed is called a bug.
func Evidence(code Code, isConfirmed, isUnannotated bool, values string) (finding, rest string) {
	switch {
	case isConfirmed && values == "":
		return "confirmed bug:", " running the program fails here"
	case isConfirmed:
		return "confirmed bug:", " a run fails here with " + values
	}
	doubt := "an annotation may be wrong or too weak"
	if code == UndefinedFunction {
		doubt = "the missing code may well be right, so give its file too"
	} else if isUnannotated {
		doubt = "no failing run was found, but one may be long, or need a value that Floyd cannot choose"
	}
	if values == "" {
		return "not confirmed:", " " + doubt
	}
	return "not confirmed:", " the proof fails where " + values + "; " + doubt
}
