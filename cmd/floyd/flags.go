package main

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"time"

	"floyd"
	"floyd/internal/load"
)

// flags are accepted by every command, before or after its name.
type flags struct {
	Format  format `group:"Report" enum:"text,json" default:"text" help:"Format of the report: ${enum}."`
	Verbose bool   `group:"Report" short:"v" help:"List every task, however many there are."`

	IncludeDirs []string `group:"Sources" short:"I" name:"include" sep:"none" placeholder:"DIR" help:"Search this folder for headers."`
	Defines     []string `group:"Sources" short:"D" name:"define" sep:"none" placeholder:"NAME[=VALUE]" help:"Define a macro."`
	Database    string   `group:"Sources" short:"p" name:"compile-commands" placeholder:"DIR" help:"Take flags, and without a path the files, from DIR/compile_commands.json."`

	Entry         string        `group:"Proof" placeholder:"NAME" help:"Also verify this function, from arbitrary scalar arguments."`
	Overflow      bool          `group:"Proof" help:"Check signed overflow."`
	MallocMayFail bool          `group:"Proof" help:"Let malloc return null."`
	Solver        floyd.Solver  `group:"Proof" enum:"auto,z3,cvc5,builtin" default:"auto" help:"One of ${enum}; auto is the built-in prover, then a solver on PATH."`
	Timeout       time.Duration `group:"Proof" placeholder:"${timeout}" help:"Time for one task."`
	Unroll        int           `group:"Proof" default:"${unroll}" help:"Bound on iterations and recursion whose condition is symbolic."`
	Jobs          int           `group:"Proof" short:"j" placeholder:"N" help:"Parallel tasks; by default, one for each core."`

	CacheDir   string `group:"Reuse" placeholder:"DIR" help:"Keep results here; by default in FLOYD_CACHE, else in your cache folder."`
	NoCache    bool   `group:"Reuse" help:"Read and write nothing on disk."`
	Crosscheck bool   `group:"Reuse" help:"Recompute what was reused, put built-in answers to the solver, and fail on any difference."`
}

// Validate is called by kong.
func (c *commandLine) Validate() error {
	switch {
	case c.Flags.Timeout < 0:
		return errors.New("--timeout must not be negative")
	case c.Flags.Unroll < 0:
		return errors.New("--unroll must not be negative")
	case c.Flags.Jobs < 0:
		return errors.New("-j must not be negative")
	}
	return nil
}

func (f *flags) request(paths []string) load.Request {
	return load.Request{Paths: paths, Database: f.Database, IncludeDirs: f.IncludeDirs, Defines: f.Defines}
}

func (f *flags) options() floyd.Options {
	options := floyd.Options{
		Solver: f.Solver, Timeout: f.Timeout, Unroll: f.Unroll, Jobs: f.Jobs, Entry: f.Entry,
		Overflow: f.Overflow, MallocMayFail: f.MallocMayFail, Crosscheck: f.Crosscheck,
	}
	if f.Unroll == 0 {
		options.Unroll = -1 // In Options, zero is the default.
	}
	if !f.NoCache {
		options.CacheDir, _ = f.cacheDir() // Without a folder, results are not kept.
	}
	return options
}

func (f *flags) cacheDir() (string, error) {
	for _, dir := range []string{f.CacheDir, os.Getenv("FLOYD_CACHE")} {
		if dir != "" {
			return dir, nil
		}
	}
	dir, err := os.UserCacheDir()
	if err != nil {
		return "", fmt.Errorf("there is no cache folder, so set FLOYD_CACHE: %w", err)
	}
	return filepath.Join(dir, "floyd"), nil
}

// misuse returns the error for a command line that cannot be carried out.
// A script that asked for JSON is also given a report.
func misuse(arguments []string, cause error, streams *console) error {
	at := slices.Index(arguments, "--format")
	if slices.Contains(arguments, "--format=json") || at >= 0 && at+1 < len(arguments) && arguments[at+1] == "json" {
		cause = errors.Join(cause, (&flags{Format: "json"}).write(streams.out, refusal(cause)))
	}
	return fmt.Errorf("%w\nRun 'floyd --help' for usage", cause)
}
