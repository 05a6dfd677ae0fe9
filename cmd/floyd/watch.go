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
	progress := &progressLine{out: streams.err}
	defer progress.clear()
	workspace := floyd.NewWorkspace(progress.shownIn(chosen.options()))
	defer workspace.Close()

	ctx, stop := untilInterrupted()
	defer stop()
	return watch.Files(ctx, request, workspace, func(verified *floyd.Report, unloaded error) error {
		progress.clear()
		if unloaded != nil {
			verified = refusal(unloaded)
		}
		if err := chosen.write(streams.out, verified); err != nil || chosen.Format != "text" {
			return err
		}
		_, err := fmt.Fprintf(streams.out, "[%s] Watching for changes; Ctrl-C stops.\n\n", time.Now().Format(time.TimeOnly))
		return err
	})
}
