package main

import (
	"fmt"
	"slices"
	"strings"

	"floyd/internal/diag"
)

// A command is a verb of the command line. Its operands are the arguments after it that are no flags.
type command struct {
	name, operands, summary string
	carryOut                func(chosen *flags, operands []string, streams *console) error
	// flags names those that it heeds, in the order of its help, and epilogue ends that help.
	flags, epilogue string
}

const (
	reportFlags = "format v "
	sourceFlags = "I D U include target std cflag p "
	proofFlags  = "entry overflow malloc-may-fail strict unroll timeout memory solver j cache-dir no-cache crosscheck "
)

var commands = []command{
	{
		name: "verify", operands: "PATH...", carryOut: verifyCommand, flags: reportFlags + sourceFlags + proofFlags,
		summary: "Verify files, or the .c files under folders, reusing earlier results.",
		epilogue: `Exit status: 0 verified, 1 failed, 2 bad usage or input, 3 unknown.

Examples:
  floyd verify list.c
  floyd verify --overflow -I include src
  floyd verify --format=html list.c >report.html`,
	},
	{
		name: "watch", operands: "PATH...", carryOut: watchCommand, flags: reportFlags + sourceFlags + proofFlags,
		summary: "Stay running, and verify again on each save.",
		epilogue: `Each change to a source or a header gives one report; in JSON and SARIF, one line.
Ctrl-C stops it, with exit status 0.

Example:
  floyd watch src`,
	},
	{
		name: "run", operands: "FILE...", carryOut: runCommand, flags: sourceFlags + "timeout memory",
		summary: "Run main on standard input and output with every check on.",
		epilogue: `There is no time limit unless --timeout gives one.
Exit status: the program's; on an error 125, with a diagnostic on standard error.

Example:
  echo 3 4 | floyd run sum.c`,
	},
	{
		name: "lsp", operands: "[PATH...]", carryOut: lspCommand, flags: sourceFlags + proofFlags,
		summary: "Serve an editor, as a language server on standard input and output.",
		epilogue: `It verifies the open files as they are typed, with those of the paths and of a compile_commands.json.
Exit status: 0 after a shutdown request, otherwise 1.`,
	},
	{
		name: "explain", operands: "[CODE]", carryOut: explainCommand,
		summary: "Say what a diagnostic means, with an example and its repair.",
		epilogue: `The code stands in brackets at the end of a message. Without one, all are listed.

Example:
  floyd explain use-after-free`,
	},
	{
		name: "cache", operands: "dir|clean", carryOut: cacheCommand, flags: "cache-dir",
		summary:  "Print the folder that keeps results, or remove the results from it.",
		epilogue: "Other files in the folder are left alone.",
	},
	{name: "version", carryOut: versionCommand, summary: "Print the version."},
}

func findCommand(name string) (command, error) {
	var names []string
	for _, known := range commands {
		if names = append(names, known.name); known.name == name {
			return known, nil
		}
	}
	suggestion := diag.Suggest(name, slices.Values(names))
	if strings.HasSuffix(name, ".c") || strings.ContainsAny(name, `/\`) || name == "." {
		suggestion = "; did you mean 'floyd verify " + name + "'?"
	}
	return command{}, usageError(fmt.Sprintf("unknown command %q%s", name, suggestion))
}
