package main

import (
	"io"
	"os"

	"golang.org/x/term"

	"floyd/internal/report"
)

func (f *flags) style(out io.Writer) report.Style {
	return report.Style{
		Color:           os.Getenv("NO_COLOR") == "" && isTerminal(out),
		Verbose:         f.Verbose,
		OverflowChecked: f.checksOverflow(),
	}
}

// isTerminal reports whether a stream goes to a terminal that understands escape sequences.
func isTerminal(out io.Writer) bool {
	file, isFile := out.(*os.File)
	return isFile && term.IsTerminal(int(file.Fd())) && os.Getenv("TERM") != "dumb" && enableEscapes(file)
}
