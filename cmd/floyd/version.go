package main

import (
	"fmt"
	"runtime"
	"runtime/debug"
)

func versionCommand(_ *flags, _ []string, streams *console) error {
	_, err := fmt.Fprintf(streams.out, "floyd %s %s %s/%s\n", version(), runtime.Version(), runtime.GOOS, runtime.GOARCH)
	return err
}

// version returns the tag or the commit that the go command recorded.
func version() string {
	if info, ok := debug.ReadBuildInfo(); ok && info.Main.Version != "" {
		return info.Main.Version
	}
	return "(devel)"
}
