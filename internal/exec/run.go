package exec

import (
	"bufio"
	"context"
	"io"
	"math"

	"floyd/internal/ctype"
	"floyd/internal/diag"
	"floyd/internal/ir"
	"floyd/internal/memory"
	"floyd/internal/symbolic"
)

// A console is the outside world of a program that really runs.
type console struct {
	stdin  *bufio.Reader
	stdout *bufio.Writer
	stderr io.Writer
	status int
}

// Run runs main on concrete values, by the same rules as Verify and with every check on.
// It returns the exit status, or the error that ended the run.
func Run(ctx context.Context, task Task, stdin io.Reader, stdout, stderr io.Writer) (status int, failure *diag.Finding) {
	m := newMachine(ctx, task, Options{Unroll: math.MaxInt, Overflow: true}, nil)
	m.console = &console{stdin: bufio.NewReader(stdin), stdout: bufio.NewWriter(stdout), stderr: stderr}
	if p := m.createGlobals(&path{State: m.world.NewState(), streams: streams{in: noIntegers(), out: noIntegers()}}, initial); p != nil {
		m.runMain(p)
	}
	if err := m.console.stdout.Flush(); err != nil {
		m.stop(diag.IO, "cannot write the output: "+err.Error())
	}
	if len(m.findings) > 0 {
		return 0, &m.findings[0].Finding
	}
	return m.console.status, nil
}

func (m *machine) runMain(p *path) {
	a := &activation{function: m.root, arguments: make([]symbolic.Value, len(m.root.Params))}
	a.leave = func(p *path, exit *ir.Return) {
		m.leave(a, p, exit, nil, func(_ *path, value symbolic.Value) (slot, error) { return slot{}, m.console.exit(value) })
	}
	err := m.passCommandLine(a, p)
	if err == nil {
		err = m.bindParameters(a, p, arguments{values: a.arguments})
	}
	if err != nil {
		m.fail(a, p, m.root.Site, err)
		return
	}
	m.jump(a, p, nil, m.root.Body.Blocks[0])
	m.process(a)
}

// passCommandLine gives main a command line that holds only the program's name.
func (m *machine) passCommandLine(a *activation, p *path) error {
	for i, param := range m.root.Params {
		switch {
		case i == 0 && param.Scalar == ctype.Int32:
			a.arguments[i] = symbolic.Constant(1)
		case i > 0 && param.Scalar == ctype.Address:
			size := symbolic.Constant(2 * ctype.Address.Size())
			a.arguments[i] = p.Create(memory.Object{Name: param.Name, Storage: memory.Static, Size: size, Content: memory.Zeros, Align: ctype.Address.Size()})
		default:
			return memory.NewFault(diag.Type, "`main` takes no parameters, or an int and pointers")
		}
	}
	if len(a.arguments) < 2 {
		return nil
	}
	return p.Store(a.arguments[1], ctype.Address, symbolic.Literal("a.out", ""))
}

// exit ends the run with the low byte of a status.
func (c *console) exit(status symbolic.Value) error {
	if !status.IsConstant() {
		return errDependsOnAddress()
	}
	c.status = int(status.Offset & 0xff)
	return errEnded
}
