package main

import (
	"context"
	"errors"
	"fmt"
	"os"

	"floyd"
	"floyd/internal/diag"
	"floyd/internal/load"
	"floyd/internal/report"
)

// A format is a value of --format.
type format string

const (
	formatText  format = "text"
	formatJSON  format = "json"
	formatSARIF format = "sarif"
	formatHTML  format = "html"
)

var formats = []format{formatText, formatJSON, formatSARIF, formatHTML}

// A reporter shows the progress of a verification, and then writes its report.
type reporter struct {
	chosen   *flags
	streams  *console
	progress *progressLine
	// verify is what Verify wraps.
	verify func(context.Context, floyd.Project) (*floyd.Report, error)
	// contents holds the files that the last verification read, if the format shows them.
	contents map[string]string
}

func newReporter(chosen *flags, streams *console) *reporter {
	return &reporter{chosen: chosen, streams: streams, progress: &progressLine{out: streams.err}}
}

// options returns the chosen options, which tell the reporter of progress.
func (r *reporter) options() floyd.Options {
	options := r.chosen.options()
	options.Progress = r.progress.update
	return options
}

// A crash is a panic that no task could contain.
type crash struct{ cause string }

func (c crash) Error() string { return diag.CrashMessage(c.cause) }

// Verify fails with the error of the context, or with a crash.
func (r *reporter) Verify(ctx context.Context, project floyd.Project) (_ *floyd.Report, err error) {
	defer func() {
		if cause := recover(); cause != nil {
			err = crash{fmt.Sprint(cause)}
		}
	}()
	if isTerminal(r.streams.err) {
		defer r.progress.show()()
	}
	if read := project.Read; r.chosen.Format == formatHTML {
		r.contents = map[string]string{}
		project.Read = func(path string) (string, error) {
			content, err := read(path)
			if err == nil {
				r.contents[path] = content
			}
			return content, err
		}
	}
	return r.verify(ctx, project)
}

func (r *reporter) write(verified *floyd.Report) (err error) {
	switch out := r.streams.out; r.chosen.Format {
	case formatText:
		err = report.Text(out, verified, r.chosen.style(out))
	case formatJSON:
		err = report.JSON(out, verified)
	case formatSARIF:
		err = report.SARIF(out, verified, r.origin())
	case formatHTML:
		err = report.HTML(out, verified, r.origin())
	}
	if err != nil {
		return fmt.Errorf("cannot write the report: %w", err)
	}
	return nil
}

func (r *reporter) origin() report.Origin {
	workingDir, _ := os.Getwd() // Without it, paths stay as they were given.
	return report.Origin{Version: version(), WorkingDir: workingDir, Contents: r.contents, OverflowChecked: r.chosen.checksOverflow()}
}

// refusal returns the report on a command that failed without one, or nil if the cause has no diagnostic code.
func refusal(cause error) *floyd.Report {
	diagnostic := floyd.Diagnostic{Message: cause.Error()}
	if unloaded, ok := errors.AsType[*load.Error](cause); ok {
		diagnostic = floyd.Diagnostic{Code: string(diag.IO), Message: unloaded.Message, Position: unloaded.Position}
	} else if _, ok := errors.AsType[usageError](cause); ok {
		diagnostic.Code = string(diag.Usage)
	} else if _, ok := errors.AsType[crash](cause); ok {
		diagnostic.Code = string(diag.Internal)
	} else {
		return nil
	}
	return &floyd.Report{Verdict: floyd.Error, Diagnostics: []floyd.Diagnostic{diagnostic}}
}
