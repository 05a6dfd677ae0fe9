package main

import (
	"fmt"

	"floyd/internal/cache"
)

func cacheCommand(chosen *flags, operands []string, streams *console) error {
	dir, err := chosen.cacheDir()
	switch {
	case len(operands) != 1 || operands[0] != "dir" && operands[0] != "clean":
		return usageError("say 'floyd cache dir' or 'floyd cache clean'")
	case err != nil:
		return err
	case operands[0] == "clean":
		return cache.Clean(dir)
	}
	_, err = fmt.Fprintln(streams.out, dir)
	return err
}
