package exec

// ordering is what a machine keeps about the expressions whose order of evaluation is open.
type ordering struct{}
