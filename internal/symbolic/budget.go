package symbolic

const (
	// maxForms bounds the forms of an address that equations lead to, which need not end. The prover finds the rest.
	maxForms = 12
	// largeTerm is the weight from which a range that a term's form shows is not also made a fact.
	largeTerm = 64
)
