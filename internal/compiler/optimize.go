package compiler

import "strings"

// LooseFloats is what is assumed of code whose options LoosensFloats holds of.
const LooseFloats = "floating point is assumed to be that of IEEE 754, which this option lets the compiler leave"

// LoosensFloats is given the options of an optimize attribute or pragma.
func LoosensFloats(options string) bool {
	options = strings.ReplaceAll(options, "no-fast-math", "")
	for word := range strings.FieldsSeq("fast finite-math unsafe-math associative-math reciprocal-math no-signed-zeros") {
		if strings.Contains(options, word) {
			return true
		}
	}
	return false
}
