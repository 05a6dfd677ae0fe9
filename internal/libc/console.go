package libc

import (
	"bufio"
	"io"

	"floyd/internal/config"
	"floyd/internal/diag"
	"floyd/internal/eval"
	"floyd/internal/exec"
	"floyd/internal/ir"
	"floyd/internal/memory"
	"floyd/internal/symbolic"
	"floyd/internal/term"
)

// A Console is the library of a program that really runs, on real streams.
type console struct {
	Models
	Glibc
	stdin  *bufio.Reader
	stdout *bufio.Writer
	stderr io.Writer
	status int
}

// NewConsole returns one that holds back its output until Close.
func NewConsole(stdin io.Reader, stdout, stderr io.Writer) *console {
	return &console{stdin: bufio.NewReader(stdin), stdout: bufio.NewWriter(stdout), stderr: stderr}
}

// Close writes what is left of the output, and returns the exit status.
func (c *console) Close() (status int, err error) { return c.status, c.stdout.Flush() }

// Ways implements exec.Library. A real call goes one way.
func (*console) Ways(*exec.Machine, *config.Path, *ir.Call) ([]string, error) { return nil, nil }

// Apply implements exec.Library.
func (c *console) Apply(m *exec.Machine, p *config.Path, call *ir.Call, way int) error {
	return invoke(m, c, p, call, way)
}

// Return ends the run as a return from main does.
func (c *console) Return(status symbolic.Value) error { return c.exit(status) }

// order gives the difference, since no compiler has worked the comparison out.
func (*console) order(_ *config.Path, difference symbolic.Value) symbolic.Value { return difference }

func (*console) either(_ *config.Path, given, _ symbolic.Value) symbolic.Value { return given }

func (c *console) write(stream int64, text string) (err error) {
	if stream == standardOutput {
		_, err = c.stdout.WriteString(text)
	} else if err = c.stdout.Flush(); err == nil {
		_, err = io.WriteString(c.stderr, text)
	}
	if err != nil {
		return memory.NewFault(diag.IO, "cannot write the output: "+err.Error())
	}
	return nil
}

func (*console) record(*invocation, []*term.Term) error { return nil }

func (*console) written(_ *invocation, usual int) symbolic.Value {
	return symbolic.Constant(int64(usual))
}

func (*console) address(p *config.Path, pointer symbolic.Value) symbolic.Value {
	return p.Wrap(p.IntegerOf(pointer), p.Target().Uintptr.Scalar)
}

func (*console) acceptUnknown() error { return eval.DependsOnAddress() }

func (*console) assume(_ *invocation, holds *term.Term) error {
	if holds.IsTrue() {
		return nil
	}
	return config.ErrEnded
}

func (*console) reason(why diag.Hedged) diag.Reason { return diag.Text(why.Certain) }

// exit ends the run with the low byte of a status.
func (c *console) exit(status symbolic.Value) error {
	if !status.IsConstant() {
		return eval.DependsOnAddress()
	}
	c.status = int(status.Offset & 0xff)
	return config.ErrEnded
}
