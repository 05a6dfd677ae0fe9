package termination

// maxWork bounds what is spent on one function's measures, in units of prover.Prover.Work and in terms asked about.
// It is worth about a tenth of a second, and the measures grow with the square of the parameters.
const maxWork = 400_000
