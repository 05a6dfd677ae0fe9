package main

import (
	"context"
	"errors"
	"os"
	"os/signal"
	"syscall"

	"floyd"
)

// targets are the arguments of the commands that verify.
type targets struct {
	Paths []string `arg:"" optional:"" name:"path" help:"C files, or folders that hold them."`
}

func (t *targets) check(chosen *flags) error {
	if len(t.Paths) == 0 && chosen.Database == "" {
		return errors.New("name a C file or a folder, or a compilation database with -p")
	}
	return nil
}

type verifyCommand struct {
	Targets targets `embed:""`
}

func (c *verifyCommand) Run(chosen *flags, streams *console) error {
	verified, err := c.verify(chosen, streams)
	if err != nil {
		return err
	}
	if err := chosen.write(streams.out, verified); err != nil {
		return err
	}
	return statusOf(verified.Verdict)
}

func (c *verifyCommand) verify(chosen *flags, streams *console) (*floyd.Report, error) {
	if err := c.Targets.check(chosen); err != nil {
		return refusal(err), nil
	}
	project, err := chosen.request(c.Targets.Paths).Project()
	if err != nil {
		return refusal(err), nil
	}
	progress := &progressLine{out: streams.err}
	defer progress.clear()
	ctx, stop := untilInterrupted()
	defer stop()
	verified, err := floyd.Verify(ctx, project, progress.shownIn(chosen.options()))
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
