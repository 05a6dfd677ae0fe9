package smt

import (
	"bufio"
	"bytes"
	"errors"
	"io"
	"os"
	"os/exec"
)

// A process is a running solver.
type process struct {
	command       *exec.Cmd
	input, output *os.File
	tokens        *bufio.Scanner
	exited        chan struct{}

	// exchanges numbers the requests, so that a stale reply is never taken for a new one.
	exchanges int
	// scoped is set while the solver is set up for queries between push and pop.
	scoped bool
}

func startProcess(program program) (*process, error) {
	theirInput, input, err := os.Pipe()
	if err != nil {
		return nil, err
	}
	defer closePipes(theirInput)
	output, theirOutput, err := os.Pipe()
	if err != nil {
		closePipes(input)
		return nil, err
	}
	defer closePipes(theirOutput)

	command := exec.Command(program.path, program.name.dialect().arguments...)
	command.Stdin, command.Stdout = theirInput, theirOutput
	tether, err := startTethered(command)
	if err != nil {
		closePipes(input, output)
		return nil, err
	}
	p := &process{command: command, input: input, output: output, tokens: bufio.NewScanner(output), exited: make(chan struct{})}
	p.tokens.Buffer(nil, maxTokenBytes)
	p.tokens.Split(splitTokens)
	go func() {
		_ = command.Wait() // how it ended shows as a broken reply
		tether.cut()       // what it leaves behind would hold the pipes open
		close(p.exited)
	}()
	return p, nil
}

// kill ends the solver and any exchange with it, and waits until it is gone.
func (p *process) kill() {
	_ = p.command.Process.Kill() // it may have ended by itself
	<-p.exited
	closePipes(p.input, p.output)
}

func (p *process) hasExited() bool {
	select {
	case <-p.exited:
		return true
	default:
		return false
	}
}

func closePipes(ends ...*os.File) {
	for _, end := range ends {
		_ = end.Close() // nothing is buffered, so nothing can be lost
	}
}

// send does not wait, since a solver that is writing may have stopped reading.
func (p *process) send(request string) {
	go func() {
		_, _ = io.WriteString(p.input, request) // a failure shows as a broken reply
	}()
}

func (p *process) token() (string, error) {
	switch {
	case p.tokens.Scan():
		return p.tokens.Text(), nil
	case errors.Is(p.tokens.Err(), bufio.ErrTooLong):
		return "", errors.New("its answer is too long")
	default:
		return "", errors.New("it stopped without an answer")
	}
}

// errorOpening begins the reply to a command that has failed.
const errorOpening = `(error "`

// splitTokens yields parentheses, and the words between them and white space.
// An error is one token, up to the end of its first line.
func splitTokens(data []byte, _ bool) (advance int, token []byte, err error) {
	start := 0
	for i, char := range data {
		isParenthesis := char == '(' || char == ')'
		switch {
		case char > ' ' && !isParenthesis:
		case i > start:
			return i, data[start:i], nil
		case bytes.HasPrefix(data[i:], []byte(errorOpening)):
			line, _, _ := bytes.Cut(data[i:], []byte("\n"))
			return i + len(line), line, nil
		case isParenthesis:
			return i + 1, data[i : i+1], nil
		default:
			start = i + 1
		}
	}
	return start, nil, nil
}
