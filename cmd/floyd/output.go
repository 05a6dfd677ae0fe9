package main

import (
	"errors"
	"io"
	"os"

	"golang.org/x/term"

	"floyd"
	"floyd/internal/diag"
	"floyd/internal/load"
	"floyd/internal/report"
)

// A format is a value of --format.
type format string

var formats = []format{"text", "json"}

// write writes a report in the chosen format.
func (f *flags) write(out io.Writer, verified *floyd.Report) error {
	switch f.Format {
	case "json":
		return report.JSON(out, verified)
	default:
		return report.Text(out, verified, f.style(out))
	}
}

func (f *flags) style(out io.Writer) report.Style {
	return report.Style{
		Color:           isTerminal(out) && os.Getenv("NO_COLOR") == "",
		AllTasks:        f.Verbose,
		OverflowChecked: f.Overflow,
	}
}

// isTerminal reports whether a stream goes to a terminal that understands escape sequences.
func isTerminal(out io.Writer) bool {
	file, isFile := out.(*os.File)
	return isFile && term.IsTerminal(int(file.Fd())) && os.Getenv("TERM") != "dumb"
}

// refusal returns the report on a command that failed before there was a project to verify.
func refusal(cause error) *floyd.Report {
	diagnostic := floyd.Diagnostic{Code: string(diag.Usage), Message: cause.Error()}
	if unloaded, ok := errors.AsType[*load.Error](cause); ok {
		diagnostic = floyd.Diagnostic{Code: string(diag.IO), Message: unloaded.Message, Position: unloaded.Position}
	}
	return &floyd.Report{Verdict: floyd.Error, Diagnostics: []floyd.Diagnostic{diagnostic}}
}
