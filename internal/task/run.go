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
)

// Run runs main on concrete values, with a limit in bytes on the memory of the process, or 0 for none.
// It returns the exit status, or else the errors that stopped it.
func Run(ctx context.Context, memory int64, sources []Source, read cpp.Reader, stdin io.Reader, stdout, stderr io.Writer) (int, []diag.Diagnostic) {
	linked, in := newProject(), newIntake(budget{bytes: memory}, new(atomic.Bool), true)
	var program *closure
	var failures []diag.Diagnostic
	if !in.run(ctx, func() { program, failures = linked.load(in.watch(sources), in.reader(readOnce(read))) }) {
		return 0, []diag.Diagnostic{in.refusal(sources)}
	}
	if len(failures) > 0 {
		return 0, sortDiagnostics(failures)
	}
	main := program.members[0].function
	var ended exit
	runner := &crew[exit]{
		budget: in.budget, triesOnce: true,
		work: func(within context.Context, _ int) (ran exit) {
			defer func() {
				if cause := recover(); cause != nil {
					ran.failure = &diag.Finding{Code: diag.Internal, Message: crashMessage(fmt.Sprint(cause))}
				}
			}()
			ran.status, ran.failure = interpret.Run(within, exec.Task{Program: program, Function: main, IsUnmodelled: cpp.IsUnmodelled}, stdin, stdout, stderr)
			return ran
		},
		done: func(_ int, ran exit, how ending) {
			if ran.isDone = !how.isAbandoned; how.isStarved && (how.isAbandoned || ran.failure != nil) {
				ran.failure = &diag.Finding{Code: diag.Memory, Message: fmt.Sprintf("the run needs more memory than the limit of %v", in.budget)}
			}
			ended = ran
		},
	}
	if runner.run(ctx, 1); !ended.isDone && ended.failure == nil {
		ended.failure = &diag.Finding{Code: diag.Timeout, Message: "the run ran out of time"}
	}
	if ended.failure != nil {
		return 0, []diag.Diagnostic{linked.units.place(*ended.failure, main.Site)}
	}
	return ended.status, nil
}

// An exit is how a run ended.
type exit struct {
	status  int
	failure *diag.Finding
	isDone  bool
}

// load reads the sources into an empty project, and returns what program does.
func (p *project) load(sources []Source, read cpp.Reader) (*closure, []diag.Diagnostic) {
	workers := runtime.GOMAXPROCS(0)
	admitted, objections := new(screenings).admit(sources, read, workers)
	if objections = slices.DeleteFunc(objections, isWarning); len(objections) > 0 {
		return nil, objections
	}
	p.update(admitted, read, workers)
	return p.program()
}

func isWarning(found diag.Diagnostic) bool { return found.Warning }

// program returns the closure of the one main function, or the errors that keep it from running.
func (p *project) program() (*closure, []diag.Diagnostic) {
	var failures []diag.Diagnostic
	for _, source := range p.units {
		failures = append(failures, p.units.errors(source)...)
	}
	if failures = slices.DeleteFunc(failures, isWarning); len(failures) > 0 {
		return nil, failures
	}
	var mains []target
	for _, path := range p.declarers["main"] {
		if found := p.declaration(ir.Ref{Unit: path, Name: "main"}); hasBody(found.definition) {
			mains = append(mains, found)
		}
	}
	if len(mains) == 0 {
		return nil, []diag.Diagnostic{{Code: diag.Usage, Message: "there is no main function to run", Location: p.units.start()}}
	}
	site := mains[0].site(diag.Site{})
	if len(mains) > 1 {
		return nil, []diag.Diagnostic{p.units.place(*ambiguity(site, mains), site)}
	}
	gatherer := newBuilder(p, nil)
	gatherer.use = bodies
	program := gatherer.aroundFunction(mains[0])
	for _, failure := range program.linkErrors {
		failures = append(failures, p.units.place(failure, site))
	}
	return program, failures
}
