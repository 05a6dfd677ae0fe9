package main

import (
	"fmt"

	"floyd/internal/cache"
)

type cacheCommand struct {
	Dir   cacheDirCommand   `cmd:"" help:"Print the folder that keeps results."`
	Clean cacheCleanCommand `cmd:"" help:"Remove the kept results, and no other files."`
}

type cacheDirCommand struct{}

func (cacheDirCommand) Run(chosen *flags, streams *console) error {
	dir, err := chosen.cacheDir()
	if err != nil {
		return err
	}
	_, err = fmt.Fprintln(streams.out, dir)
	return err
}

type cacheCleanCommand struct{}

func (cacheCleanCommand) Run(chosen *flags) error {
	dir, err := chosen.cacheDir()
	if err != nil {
		return err
	}
	return cache.Clean(dir)
}
