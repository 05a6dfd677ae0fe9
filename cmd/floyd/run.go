package main

import (
	"context"

	"floyd"
	"floyd/internal/report"
)

type runCommand struct {
	Files []string `arg:"" name:"file" help:"The C file with main, and any others that it needs."`
}

// Run has no time limit unless --timeout gives one, since the program may be waiting for its user.
func (c *runCommand) Run(chosen *flags, streams *console) error {
	ctx := context.Background()
	if chosen.Timeout > 0 {
		var cancel context.CancelFunc
		ctx, cancel = context.WithTimeout(ctx, chosen.Timeout)
		defer cancel()
	}
	project, err := chosen.request(c.Files).Project()
	if err != nil {
		return stopRun(refusal(err).Diagnostics, chosen, streams)
	}
	status, failures := floyd.Run(ctx, project, streams.in, streams.out, streams.err)
	if len(failures) > 0 {
		return stopRun(failures, chosen, streams)
	}
	return exitStatus(uint8(status))
}

func stopRun(failures []floyd.Diagnostic, chosen *flags, streams *console) error {
	_ = report.Diagnostics(streams.err, failures, chosen.style(streams.err)) // The status still tells.
	return exitRunError
}
