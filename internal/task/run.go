package task

import (
	"context"
	"fmt"
	"io"
	"runtime"
	"slices"
	"sync/atomic"

	"floyd/internal/cpp"
	"floyd/internal/diag"
	"floyd/internal/exec"
	"floyd/internal/interpret"
	"floyd/internal/ir"
	"floyd/internal/key"
	"floyd/internal/limit"
	"floyd/internal/project"
	"floyd/internal/task/closure"
	"floyd/internal/task/outcome"
)

// Run runs main on concrete values, with a limit in bytes on the memory of the process, or 0 for none.
// It returns the exit status, or else the errors that stopped it.
func Run(ctx context.Context, memory int64, sources []project.Source, read cpp.Reader, stdin io.Reader, stdout, stderr io.Writer) (int, []diag.Diagnostic) {
	allowed := limit.Memory{Bytes: memory}
	linked, guard := project.NewFinal(), project.NewGuard(allowed, new(atomic.Bool), true)
	var program *closure.Closure
	var failures []diag.Diagnostic
	if !guard.Run(ctx, func() { program, failures = load(linked, guard.Attach(sources), guard.Reader(project.ReadOnce(read))) }) {
		return 0, []diag.Diagnostic{guard.Refusal(sources)}
	}
	if len(failures) > 0 {
		return 0, outcome.SortDiagnostics(failures)
	}
	main := program.Root()
	var ended exit
	runner := &limit.Workers[exit]{
		Memory: allowed, TriesOnce: true,
		Work: func(within context.Context, _ int) (ran exit) {
			defer func() {
				if cause := recover(); cause != nil {
					ran.failure = &diag.Finding{Code: diag.Internal, Message: diag.CrashMessage(cause)}
				}
			}()
			ran.status, ran.failure = interpret.Run(within, exec.Task{Program: program, Function: main, IsUnmodelled: cpp.IsUnmodelled}, stdin, stdout, stderr)
			return ran
		},
		Done: func(_ int, ran exit, how limit.Ending) {
			if ran.isDone = !how.IsAbandoned; how.IsOutOfMemory && (how.IsAbandoned || ran.failure != nil) {
				ran.failure = &diag.Finding{Code: diag.Memory, Message: fmt.Sprintf("the run needs more memory than the limit of %v", allowed)}
			}
			ended = ran
		},
	}
	if runner.Run(ctx, 1); !ended.isDone && ended.failure == nil {
		ended.failure = &diag.Finding{Code: diag.Timeout, Message: "the run ran out of time"}
	}
	if ended.failure != nil {
		return 0, []diag.Diagnostic{linked.Units.Place(*ended.failure, main.Site)}
	}
	return ended.status, nil
}

// An exit is how a run ended.
type exit struct {
	status  int
	failure *diag.Finding
	isDone  bool
}

// load reads the sources into an empty project, and returns what programOf does.
func load(p *project.Project, sources []project.Source, read cpp.Reader) (*closure.Closure, []diag.Diagnostic) {
	workers := runtime.GOMAXPROCS(0)
	admitted, objections := new(project.CommandChecker).Check(sources, read, workers)
	if objections = slices.DeleteFunc(objections, isWarning); len(objections) > 0 {
		return nil, objections
	}
	p.Update(admitted, read, workers)
	return programOf(p)
}

func isWarning(found diag.Diagnostic) bool { return found.Warning }

// programOf returns the closure of the one main function, or the errors that keep it from running.
func programOf(p *project.Project) (*closure.Closure, []diag.Diagnostic) {
	var failures []diag.Diagnostic
	for _, source := range p.Units {
		failures = append(failures, p.Units.Errors(source)...)
	}
	if failures = slices.DeleteFunc(failures, isWarning); len(failures) > 0 {
		return nil, failures
	}
	var mains []project.Symbol
	for _, path := range p.Declarers("main") {
		if found := p.Declaration(ir.Ref{Unit: path, Name: "main"}); found.Definition.HasBody() {
			mains = append(mains, found)
		}
	}
	if len(mains) == 0 {
		return nil, []diag.Diagnostic{{Code: diag.Usage, Message: "there is no main function to run", Location: p.Units.Start()}}
	}
	site := mains[0].Site(diag.Site{})
	if len(mains) > 1 {
		return nil, []diag.Diagnostic{p.Units.Place(*project.Ambiguity(site, mains), site)}
	}
	program := closure.OfFunction(p, mains[0], closure.Options{Key: key.New(), Callees: closure.Bodies, IsEntry: true})
	for _, failure := range program.LinkErrors {
		failures = append(failures, p.Units.Place(failure, site))
	}
	return program, failures
}
