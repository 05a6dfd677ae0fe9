package main

import (
	"context"
	"io"

	"floyd"
	"floyd/internal/report"
)

// runCommand has no time limit unless --timeout gives one, since the program may be waiting for its user.
func runCommand(chosen *flags, paths []string, streams *console) error {
	request, err := chosen.request(paths)
	if err != nil {
		return err
	}
	ctx, input := context.Background(), streams.in
	if chosen.Timeout > 0 {
		var cancel context.CancelFunc
		ctx, cancel = context.WithTimeout(ctx, chosen.Timeout)
		defer cancel()
		input = readUntilDone(ctx, input)
	}
	project, err := request.Project()
	if err != nil {
		return stopRun(refusal(err).Diagnostics, chosen, streams)
	}
	status, failures := floyd.RunWith(ctx, project, chosen.Options, input, streams.out, streams.err)
	if len(failures) > 0 {
		return stopRun(failures, chosen, streams)
	}
	return exitStatus(uint8(status))
}

// readUntilDone returns a reader that stops waiting for input when the context ends.
func readUntilDone(ctx context.Context, input io.Reader) io.Reader {
	reader, writer := io.Pipe()
	go func() {
		_, err := io.Copy(writer, input)
		writer.CloseWithError(err)
	}()
	context.AfterFunc(ctx, func() { writer.CloseWithError(ctx.Err()) })
	return reader
}

func stopRun(failures []floyd.Diagnostic, chosen *flags, streams *console) error {
	_ = report.Diagnostics(streams.err, failures, chosen.style(streams.err)) // The status still tells.
	return exitRunError
}
