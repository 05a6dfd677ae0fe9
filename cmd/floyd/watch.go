package main

import (
	"errors"
	"fmt"
	"time"

	"floyd"
	"floyd/internal/watch"
)

type watchCommand struct {
	Targets targets `embed:""`
}

// Run ends with status 0 when it is interrupted, which is the way to stop it.
func (c *watchCommand) Run(chosen *flags, streams *console) error {
	if err := c.Targets.check(chosen); err != nil {
		return errors.Join(chosen.write(streams.out, refusal(err)), exitError)
	}
	progress := &progressLine{out: streams.err}
	defer progress.clear()
	workspace := floyd.NewWorkspace(progress.shownIn(chosen.options()))
	defer workspace.Close()

	ctx, stop := untilInterrupted()
	defer stop()
	return watch.Files(ctx, chosen.request(c.Targets.Paths), workspace, func(verified *floyd.Report, unloaded error) error {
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
