package main

import (
	"context"
	"errors"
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
	output := newReporter(chosen, streams)
	output.verify = func(ctx context.Context, project floyd.Project) (*floyd.Report, error) {
		return floyd.Verify(ctx, project, output.options())
	}
	verified, err := verify(request, output)
	if err != nil {
		return err
	}
	if err := output.write(verified); err != nil {
		return err
	}
	return statusOf(verified.Verdict)
}

func verify(request load.Request, output *reporter) (*floyd.Report, error) {
	project, err := request.Project()
	if err != nil {
		return refusal(err), nil
	}
	ctx, stop := untilInterrupted()
	defer stop()
	verified, err := output.Verify(ctx, project)
	if errors.Is(err, context.Canceled) {
		return nil, exitInterrupted
	}
	return verified, err
}

// untilInterrupted returns a context that the first interrupt ends, so that finished
// results are saved and solvers are stopped. A second one ends the process.
func untilInterrupted() (context.Context, context.CancelFunc) {
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	context.AfterFunc(ctx, stop)
	return ctx, stop
}
