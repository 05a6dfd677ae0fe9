package main

import (
	"fmt"
	"time"

	"floyd"
	"floyd/internal/watch"
)

// watchCommand ends with status 0 when it is interrupted, which is the way to stop it.
func watchCommand(chosen *flags, paths []string, streams *console) error {
	request, err := chosen.request(paths)
	if err != nil {
		return err
	}
	output := newReporter(chosen, streams)
	workspace := floyd.NewWorkspace(output.options())
	defer workspace.Close()
	output.verify = workspace.Verify

	ctx, stop := untilInterrupted()
	defer stop()
	return watch.Files(ctx, request, output, func(verified *floyd.Report, unloaded error) error {
		if unloaded != nil {
			verified = refusal(unloaded)
		}
		if err := output.write(verified); err != nil || chosen.Format != formatText {
			return err
		}
		_, err := fmt.Fprintf(streams.out, "[%s] Watching for changes; Ctrl-C stops.\n\n", time.Now().Format(time.TimeOnly))
		return err
	})
}
