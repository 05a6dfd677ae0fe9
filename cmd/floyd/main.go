// Floyd verifies C programs against their annotations, and after an edit verifies again only what it affects.
package main

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"os"
	"runtime"

	"floyd"
	"floyd/internal/collector"
)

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
	collector.Pace()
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
		message += "Run '" + helpFor(words) + "' for usage.\n"
	}
	if refused := refusal(err); refused != nil && chosen.Format != formatText {
		_ = newReporter(chosen, streams).write(refused) // The message and the status still tell.
	}
	_, _ = io.WriteString(streams.err, message) // There is nowhere left to report a failure.
	return int(exitError)
}

func dispatch(chosen *flags, words []string, streams *console) error {
	if len(words) > 0 && words[0] == "help" {
		chosen.Help, words = true, words[1:]
	}
	switch {
	case chosen.Version:
		return versionCommand(chosen, nil, streams)
	case len(words) == 0 && chosen.Help:
		return writeTable(streams.out, overview())
	case len(words) == 0:
		return errors.Join(writeTable(streams.err, overview()), exitError)
	}
	named, err := findCommand(words[0])
	switch {
	case err != nil:
		return err
	case chosen.Help:
		return writeTable(streams.out, named.help())
	case named.operands == "" && len(words) > 1:
		return usageError(fmt.Sprintf("unexpected argument %q", words[1]))
	}
	if chosen.Jobs > 0 && chosen.Jobs < runtime.GOMAXPROCS(0) {
		runtime.GOMAXPROCS(chosen.Jobs) // The parser and the collector keep to -j too.
	}
	collector.Confine(cmp.Or(chosen.Memory, floyd.DefaultMemory))
	return named.carryOut(chosen, words[1:], streams)
}
