package diag

// A Fragment names one top-level declaration without saying where it stands,
// so whatever refers to it survives edits elsewhere. Compare fragments by value.
type Fragment struct {
	// Unit is the path of the translation unit. It never enters a key.
	Unit string
	// Name is unique in the unit, such as "function min" or "lemma count_append".
	Name string
}

// A Site is a token of a fragment. Comments and blank lines do not move it.
type Site struct {
	Fragment *Fragment
	// Token counts from the fragment's first token.
	Token int32
	// Part counts the tokens inside an annotation, from 1. It is 0 elsewhere.
	Part int32
}

// A Finding is a diagnostic that is placed by sites, not yet by lines.
type Finding struct {
	Code    Code
	Warning bool
	Message string
	Site    Site
	Remarks []Remark
	// Counterexample is nil when no inputs are known.
	Counterexample *Counterexample
	// Steps are those of the run that confirms the counterexample, if there is one.
	Steps []Step
}

// A Remark is a note on a finding: a call, a branch or the clause that failed.
type Remark struct {
	Message string
	Site    Site
}

// A Counterexample gives the inputs of a failing run in the program's own terms.
type Counterexample struct {
	// Confirmed says that running the code on these inputs hits the error.
	Confirmed bool
	Values    []NamedValue
	// Nondet holds, in decimal, what scanf, __VERIFIER_nondet_* and registers gave, in order.
	Nondet []string
}

// A NamedValue is one input of a counterexample, such as x and "list [3, 1]".
type NamedValue struct {
	Name, Value string
}
