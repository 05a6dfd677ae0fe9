package main

import (
	"context"

	"floyd"
	"floyd/internal/report"
)

// runCommand has no time limit unless --timeout gives one, since the program may be waiting for its user.
func runCommand(chosen *flags, paths []string, streams *console) error {
	request, err := chosen.request(paths)
	if err != nil {
		return err
	}
	ctx := context.Background()
	if chosen.Timeout > 0 {
		var cancel context.CancelFunc
		ctx, cancel = context.WithTimeout(ctx, chosen.Timeout)
		defer cancel()
	}
	project, err := request.Project()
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
