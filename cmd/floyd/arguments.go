package main

import (
	"cmp"
	"flag"
	"fmt"
	"slices"
	"strings"

	"floyd/internal/compiler"
	"floyd/internal/diag"
)

// parseArguments sets flags and returns the other words. Unlike set.Parse, it takes flags after
// those words and a compiler's -DNAME, and goes on after an error so that --format still counts.
// The libraries that do this link the C library, and take as long to start as a small verification.
func parseArguments(set *flag.FlagSet, arguments []string) (words []string, err error) {
	for len(arguments) > 0 {
		argument := arguments[0]
		switch arguments = arguments[1:]; {
		case argument == "--":
			return append(words, arguments...), err
		case len(argument) < 2 || argument[0] != '-':
			words = append(words, argument)
		default:
			var failure error
			arguments, failure = setFlag(set, argument, arguments)
			err = cmp.Or(err, failure)
		}
	}
	return words, err
}

// setFlag returns the following arguments, less the first if that was the flag's value.
func setFlag(set *flag.FlagSet, argument string, following []string) ([]string, error) {
	name, value, hasValue := strings.Cut(strings.TrimLeft(argument, "-"), "=")
	if letter := set.Lookup(argument[1:2]); set.Lookup(name) == nil && letter != nil && !isSwitch(letter) {
		name, value, hasValue = letter.Name, argument[2:], true
	}
	if set.Lookup(name) == nil && compiler.Takes(argument) {
		name, value, hasValue = compilerFlag, argument, true
	}
	switch known := set.Lookup(name); {
	case known == nil:
		var names []string
		set.VisitAll(func(other *flag.Flag) { names = append(names, withDashes(other.Name)) })
		return following, usageError("unknown flag " + argument + diag.Suggest(withDashes(name), slices.Values(names)))
	case hasValue:
	case isSwitch(known):
		value = "true"
	case len(following) == 0:
		return nil, usageError(withDashes(name) + " needs a value")
	default:
		value, following = following[0], following[1:]
	}
	if err := set.Set(name, value); err != nil {
		if isSwitch(set.Lookup(name)) {
			return following, usageError(withDashes(name) + " takes no value")
		}
		return following, usageError(fmt.Sprintf("%s cannot be %q: %v", withDashes(name), value, err))
	}
	return following, nil
}

func isSwitch(known *flag.Flag) bool {
	value, ok := known.Value.(interface{ IsBoolFlag() bool })
	return ok && value.IsBoolFlag()
}

func withDashes(name string) string {
	if len(name) == 1 {
		return "-" + name
	}
	return "--" + name
}
