package task

import (
	"context"
	"fmt"
	"io"
	"runtime"
	"slices"

	"floyd/internal/cpp"
	"floyd/internal/diag"
	"floyd/internal/exec"
	"floyd/internal/rules"
)

// Run runs main on concrete values. It returns the exit status, or else the errors that stopped it.
func Run(ctx context.Context, sources []Source, read cpp.Reader, stdin io.Reader, stdout, stderr io.Writer) (status int, failures []diag.Diagnostic) {
	linked := newProject()
	linked.update(sources, readOnce(read), runtime.GOMAXPROCS(0))
	program, failures := linked.program()
	if len(failures) > 0 {
		return 0, sortDiagnostics(failures)
	}
	main := program.members[0].function
	defer func() {
		if cause := recover(); cause != nil {
			crash := diag.Finding{Code: diag.Internal, Message: crashMessage(fmt.Sprint(cause))}
			failures = []diag.Diagnostic{linked.units.place(crash, main.Site)}
		}
	}()
	status, failure := exec.Run(ctx, program, main, stdin, stdout, stderr)
	if failure != nil {
		return 0, []diag.Diagnostic{linked.units.place(*failure, main.Site)}
	}
	return status, nil
}

// program returns the closure of the one main function, or the errors that keep it from running.
func (p *project) program() (*closure, []diag.Diagnostic) {
	var failures []diag.Diagnostic
	for _, source := range p.units {
		failures = append(failures, p.units.errors(source)...)
	}
	if failures = slices.DeleteFunc(failures, func(found diag.Diagnostic) bool { return found.Warning }); len(failures) > 0 {
		return nil, failures
	}
	var mains []target
	for _, path := range p.declarers["main"] {
		if found := p.declaration(rules.Ref{Unit: path, Name: "main"}); hasBody(found.definition) {
			mains = append(mains, found)
		}
	}
	if len(mains) == 0 {
		return nil, []diag.Diagnostic{{Code: diag.Usage, Message: "there is no main function to run", Location: p.units.start()}}
	}
	site := mains[0].definition.Function.Site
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
