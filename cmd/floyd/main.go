// Floyd verifies C programs against their annotations, and after an edit verifies again only what it affects.
package main

import (
	"errors"
	"fmt"
	"io"
	"os"
	"runtime"
	"slices"

	"floyd"
	"floyd/internal/diag"
)

// A command is a verb of the command line. Its operands are the arguments after it that are no flags.
type command struct {
	name, operands, summary string
	carryOut                func(chosen *flags, operands []string, streams *console) error
}

var commands = []command{
	{"verify", "PATH...", "Verify files, or the .c files under folders, reusing earlier results.", verifyCommand},
	{"watch", "PATH...", "Stay running, and verify again on each save.", watchCommand},
	{"run", "FILE...", "Run main on standard input and output with every check on.", runCommand},
	{"cache", "dir|clean", "Print the folder that keeps results, or remove the results from it.", cacheCommand},
	{"version", "", "Print the version.", versionCommand},
}

// A console is the standard streams.
type console struct {
	in       io.Reader
	out, err io.Writer
}

// An exitStatus ends a command that has already said all that there is to say.
type exitStatus int

func (s exitStatus) Error() string { return fmt.Sprintf("exit status %d", int(s)) }

const (
	exitVerified    exitStatus = 0
	exitFailed      exitStatus = 1
	exitError       exitStatus = 2
	exitUnknown     exitStatus = 3
	exitRunError    exitStatus = 125
	exitInterrupted exitStatus = 130
)

func statusOf(verdict floyd.Verdict) exitStatus {
	switch verdict {
	case floyd.Verified:
		return exitVerified
	case floyd.Failed:
		return exitFailed
	case floyd.Unknown:
		return exitUnknown
	default:
		return exitError
	}
}

// A usageError says what is wrong with the command line.
type usageError string

func (e usageError) Error() string { return string(e) }

func main() {
	paceCollector()
	os.Exit(execute(os.Args[1:], &console{os.Stdin, os.Stdout, os.Stderr}))
}

// execute carries out a command line, and returns the exit status.
func execute(arguments []string, streams *console) int {
	chosen := &flags{}
	words, err := parseArguments(chosen.declare(), arguments)
	if err == nil {
		err = dispatch(chosen, words, streams)
	}
	if status, ok := errors.AsType[exitStatus](err); ok || err == nil {
		return int(status)
	}
	message := fmt.Sprintf("floyd: error: %v\n", err)
	if _, isMisuse := errors.AsType[usageError](err); isMisuse {
		message += "Run 'floyd --help' for usage.\n"
		if chosen.Format != "text" {
			_ = chosen.write(streams.out, refusal(err)) // The message and the status still tell.
		}
	}
	_, _ = io.WriteString(streams.err, message) // There is nowhere left to report a failure.
	return int(exitError)
}

func dispatch(chosen *flags, words []string, streams *console) error {
	switch {
	case chosen.Help || len(words) > 0 && words[0] == "help":
		return writeHelp(streams.out)
	case chosen.Version:
		return versionCommand(chosen, nil, streams)
	case len(words) == 0:
		return errors.Join(writeHelp(streams.err), exitError)
	}
	if chosen.Jobs > 0 && chosen.Jobs < runtime.GOMAXPROCS(0) {
		runtime.GOMAXPROCS(chosen.Jobs) // The parser and the collector keep to -j too.
	}
	var names []string
	for _, known := range commands {
		if names = append(names, known.name); known.name != words[0] {
			continue
		}
		if known.operands == "" && len(words) > 1 {
			return usageError(fmt.Sprintf("unexpected argument %q", words[1]))
		}
		return known.carryOut(chosen, words[1:], streams)
	}
	return usageError(fmt.Sprintf("unknown command %q%s", words[0], diag.Suggest(words[0], slices.Values(names))))
}
