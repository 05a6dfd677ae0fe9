package spec

import "floyd/internal/logic/native"

// PreludeText returns the source of the built-in patterns, functions and lemmas.
func PreludeText() string { return preludeText }

// NativeFunctions returns the signature, by name, of each function that is not defined in the prelude.
func NativeFunctions() map[string]string {
	signatures := map[string]string{}
	for name := range native.Names() {
		signatures[name] = name + native.Lookup(name).String()
	}
	return signatures
}
