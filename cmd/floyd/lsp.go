package main

import (
	"errors"

	"floyd/internal/lsp"
)

// exitNoShutdown is the status that the protocol asks for when the editor leaves without a shutdown request.
const exitNoShutdown exitStatus = 1

func lspCommand(chosen *flags, paths []string, streams *console) error {
	sources := chosen.Sources
	sources.Paths = paths
	ctx, stop := untilInterrupted()
	defer stop()
	err := lsp.Serve(ctx, streams.in, streams.out, lsp.Config{Options: chosen.options(), Sources: sources, Version: version()})
	if errors.Is(err, lsp.ErrNoShutdown) {
		return exitNoShutdown
	}
	return err
}
