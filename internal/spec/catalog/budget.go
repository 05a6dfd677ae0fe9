package catalog

// MaxClosure bounds the definitions that one rests on, which keeps the work on a long chain of them linear.
const MaxClosure = 500
