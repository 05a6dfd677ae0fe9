// Package interpret runs a program on concrete values, by the same rules as a proof and with no prover.
package interpret

import (
	"context"
	"io"
	"math"

	"floyd/internal/config"
	"floyd/internal/diag"
	"floyd/internal/exec"
	"floyd/internal/ir"
	"floyd/internal/libc"
	"floyd/internal/memory"
	"floyd/internal/symbolic"
)

// Run runs the task's function as main, with every check on. It returns the exit status, or the error that ended the run.
func Run(ctx context.Context, task exec.Task, stdin io.Reader, stdout, stderr io.Writer) (status int, failure *diag.Finding) {
	library, met := libc.NewConsole(stdin, stdout, stderr), &firstFault{}
	m := exec.New(ctx, task, exec.Setup{
		Options: exec.Options{Unroll: math.MaxInt, Overflow: true},
		Policy:  exec.Policy{Annotations: ignored{}, Strategy: onePath{}, Reporter: met, Platform: concretePlatform{}, Library: library},
	})
	m.Execute(func(p *config.Path) ([]symbolic.Value, error) { return commandLine(p, task.Function) }, library.Return)
	status, err := library.Close()
	switch limits := m.Result().Findings; {
	case met.finding != nil:
		return 0, met.finding
	case len(limits) > 0:
		return 0, &limits[0].Finding
	case err != nil:
		return 0, &diag.Finding{Code: diag.IO, Message: "cannot write the output: " + err.Error(), Site: task.Function.Site}
	}
	return status, nil
}

// commandLine gives main one that holds only the program's name.
func commandLine(p *config.Path, main *ir.Function) ([]symbolic.Value, error) {
	values := make([]symbolic.Value, len(main.Params))
	for i, param := range main.Params {
		switch {
		case i == 0 && param.Scalar == p.Target().Int.Scalar:
			values[i] = symbolic.Constant(1)
		case i > 0 && param.Scalar.IsAddress():
			size := symbolic.Constant(2 * p.Target().Address.Size())
			values[i] = p.Create(memory.Object{Name: param.Name, Storage: memory.Static, Size: size, Content: memory.Zeros, Align: p.Target().Address.Size()})
		default:
			return nil, memory.NewFault(diag.Type, "`main` takes no parameters, or an int and pointers")
		}
	}
	if len(values) < 2 {
		return values, nil
	}
	return values, p.Store(values[1], p.Target().Address, symbolic.Literal("a.out", ""))
}
