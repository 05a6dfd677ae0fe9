package main

import (
	"context"
	"os"
	"os/signal"
	"syscall"

	"floyd"
	"floyd/internal/load"
)

func verifyCommand(chosen *flags, paths []string, streams *console) error {
	request, err := chosen.request(paths)
	if err != nil {
		return err
	}
	verified, err := verify(request, chosen.options(), streams)
	if err != nil {
		return err
	}
	if err := chosen.write(streams.out, verified); err != nil {
		return err
	}
	return statusOf(verified.Verdict)
}

func verify(request load.Request, options floyd.Options, streams *console) (*floyd.Report, error) {
	project, err := request.Project()
	if err != nil {
		return refusal(err), nil
	}
	progress := &progressLine{out: streams.err}
	defer progress.clear()
	ctx, stop := untilInterrupted()
	defer stop()
	verified, err := floyd.Verify(ctx, project, progress.shownIn(options))
	if err != nil {
		return nil, exitInterrupted
	}
	return verified, nil
}

// untilInterrupted returns a context that the first interrupt ends, so that finished
// results are saved and solvers are stopped. A second one ends the process.
func untilInterrupted() (context.Context, context.CancelFunc) {
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	context.AfterFunc(ctx, stop)
	return ctx, stop
}
