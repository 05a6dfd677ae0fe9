package task

import (
	"floyd/internal/ir"
	"floyd/internal/lower"
)

// These take a definition that may be nil.

func isFunction(definition *lower.Definition) bool {
	return definition != nil && definition.Function != nil
}

func hasBody(definition *lower.Definition) bool {
	return isFunction(definition) && definition.Function.Body != nil
}

func hasContract(definition *lower.Definition) bool {
	return isFunction(definition) && definition.Function.Contract != nil
}

// signatureOf returns a function with its contract, and with no body and no invariants.
func signatureOf(function *lower.Definition) *ir.Function {
	signature := *function.Function
	signature.Body, signature.Invariants = nil, nil
	return &signature
}

// codeOf returns a function with all that it has, or nil for a variable.
func codeOf(definition *lower.Definition) *ir.Function { return definition.Function }
