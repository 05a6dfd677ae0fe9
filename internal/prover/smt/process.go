package smt

import (
	"bufio"
	"errors"
	"io"
	"os"
	"os/exec"
	"runtime"
	"sync"
)

// maxTokenBytes bounds what a solver can make us hold.
const maxTokenBytes = 1 << 20

// A process is a running solver.
type process struct {
	command       *exec.Cmd
	input, output *os.File
	tokens        *bufio.Scanner
	exited        chan struct{}
	killOnce      sync.Once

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
	command.Stdin, command.Stdout, command.SysProcAttr = theirInput, theirOutput, childAttributes()
	p := &process{command: command, input: input, output: output, tokens: bufio.NewScanner(output), exited: make(chan struct{})}
	p.tokens.Buffer(nil, maxTokenBytes)
	p.tokens.Split(splitTokens)

	started := make(chan error)
	go p.supervise(started)
	if err := <-started; err != nil {
		closePipes(input, output)
		return nil, err
	}
	return p, nil
}

// supervise holds on to its thread for the life of the child, because Linux
// sends the parent-death signal when the thread that started a child ends.
func (p *process) supervise(started chan<- error) {
	runtime.LockOSThread()
	defer runtime.UnlockOSThread()
	err := p.command.Start()
	started <- err
	if err == nil {
		_ = p.command.Wait() // how it ended shows as a broken reply
	}
	close(p.exited)
}

// kill ends the solver and any exchange with it, and waits until it is gone.
func (p *process) kill() {
	p.killOnce.Do(func() {
		if !p.hasExited() {
			killChild(p.command.Process)
		}
		closePipes(p.input, p.output)
	})
	<-p.exited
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

var errStopped = errors.New("it stopped without an answer")

func (p *process) token() (string, error) {
	if !p.tokens.Scan() {
		return "", errStopped
	}
	return p.tokens.Text(), nil
}

// splitTokens yields parentheses, and the words between them and white space.
func splitTokens(data []byte, _ bool) (advance int, token []byte, err error) {
	start := 0
	for i, char := range data {
		isParenthesis := char == '(' || char == ')'
		switch {
		case char > ' ' && !isParenthesis:
		case i > start:
			return i, data[start:i], nil
		case isParenthesis:
			return i + 1, data[i : i+1], nil
		default:
			start = i + 1
		}
	}
	return start, nil, nil
}
