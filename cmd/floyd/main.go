// Floyd verifies C programs against their annotations, and after an edit verifies again only what it affects.
package main

import (
	"errors"
	"fmt"
	"io"
	"os"
	"reflect"

	"github.com/alecthomas/kong"

	"floyd"
)

// A commandLine is the grammar of the arguments. Each command has a method
// Run, which may take the *flags and the *console.
type commandLine struct {
	Flags flags `embed:""`

	Verify  verifyCommand  `cmd:"" help:"Verify files, or the .c files under folders, reusing earlier results."`
	Watch   watchCommand   `cmd:"" help:"Stay running, and verify again on each save."`
	Run     runCommand     `cmd:"" help:"Run main on standard input and output with every check on."`
	Cache   cacheCommand   `cmd:"" help:"Show or empty the folder that keeps results."`
	Version versionCommand `cmd:"" help:"Print the version."`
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
	case floyd.Error:
	}
	return exitError
}

func main() {
	os.Exit(execute(os.Args[1:], &console{os.Stdin, os.Stdout, os.Stderr}))
}

// execute carries out a command line, and returns the exit status.
func execute(arguments []string, streams *console) int {
	var line commandLine
	helped := false
	parser := kong.Must(&line,
		kong.Name("floyd"),
		kong.Description("Floyd verifies C programs against their annotations, and after an edit verifies again only what it affects."),
		kong.Writers(streams.out, streams.err),
		kong.Exit(func(int) { helped = true }),
		kong.KindMapper(reflect.String, kong.MapperFunc(decodeVerbatim)),
		kong.Vars{"timeout": floyd.DefaultTimeout.String(), "unroll": fmt.Sprint(floyd.DefaultUnroll)},
	)
	chosen, err := parser.Parse(arguments)
	switch {
	case helped:
		return 0
	case err != nil:
		err = misuse(arguments, err, streams)
	default:
		err = chosen.Run(&line.Flags, streams)
	}
	if status, ok := errors.AsType[exitStatus](err); ok || err == nil {
		return int(status)
	}
	_, _ = fmt.Fprintln(streams.err, "floyd: error:", err) // There is nowhere left to report a failure.
	return int(exitError)
}

// decodeVerbatim keeps a path that is not UTF-8 as it is, which kong's own decoder does not.
func decodeVerbatim(decoding *kong.DecodeContext, target reflect.Value) error {
	token, err := decoding.Scan.PopValue("string")
	if err == nil {
		target.SetString(token.String())
	}
	return err
}
