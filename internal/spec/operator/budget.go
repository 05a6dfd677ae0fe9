package operator

// MaxShift keeps the constant that a shift multiplies by small.
const MaxShift = 1024
