package project

import (
	"floyd/internal/ir"
	"floyd/internal/lower"
)

// These take a definition that may be nil.

func IsFunction(definition *lower.Definition) bool { return definition.IsFunction() }

func HasBody(definition *lower.Definition) bool { return definition.HasBody() }

func HasContract(definition *lower.Definition) bool { return definition.HasContract() }

// SignatureOf returns a function with its contract, and with no body and no invariants.
func SignatureOf(function *lower.Definition) *ir.Function { return function.Signature() }

// CodeOf returns a function with all that it has, or nil for a variable.
func CodeOf(definition *lower.Definition) *ir.Function { return definition.Function() }

// IsDefinition reports whether something other than a declaration stands there, or may when it is repaired.
func IsDefinition(definition *lower.Definition) bool {
	return definition != nil && (HasBody(definition) || definition.Global != nil || definition.Broken)
}
