// Package smttest stands shell scripts in for solvers.
package smttest

import (
	"os"
	"path/filepath"
	"runtime"
	"testing"
)

// Install puts a script first on PATH under a solver's name, until the test ends.
func Install(t *testing.T, name, script string) {
	t.Helper()
	if runtime.GOOS == "windows" {
		t.Skip("fake solvers are shell scripts")
	}
	folder := t.TempDir()
	if err := os.WriteFile(filepath.Join(folder, name), []byte("#!/bin/sh\n"+script+"\n"), 0o700); err != nil {
		t.Fatal(err)
	}
	t.Setenv("PATH", folder+string(os.PathListSeparator)+os.Getenv("PATH"))
}

// Replying returns a script that echoes as a solver does, and runs the given
// shell commands for check-sat and get-value.
func Replying(checkSat, getValue string) string {
	return `while read -r line; do case $line in
"(check-sat)") ` + checkSat + `;;
"(get-value"*) ` + getValue + `;;
"(echo "*) line=${line#"(echo "}; echo "${line%")"}";;
esac; done`
}
