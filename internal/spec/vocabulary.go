package spec

import "strings"

// PreludeText returns the source of the built-in patterns, functions and lemmas.
func PreludeText() string { return preludeText }

// NativeFunctions returns the signature, by name, of each function that is not defined in the prelude.
func NativeFunctions() map[string]string {
	sorts := map[rune]string{
		'i': "Int", 'b': "Bool", 'e': "a", 'f': "b", 'p': "Pair(a, b)", 's': "Seq(a)", 'm': "MSet(a)", 't': "Tree(a)",
		'c': "Seq(a) or MSet(a)", 'S': "Seq(Int)", 'C': "Seq(Int) or MSet(Int)",
	}
	signatures := map[string]string{}
	for name, function := range builtinFunctions {
		var spelled []string
		for _, letter := range function.signature {
			spelled = append(spelled, sorts[letter])
		}
		arity := len(spelled) - 1
		signatures[name] = name + "(" + strings.Join(spelled[:arity], ", ") + ") : " + spelled[arity]
	}
	return signatures
}
