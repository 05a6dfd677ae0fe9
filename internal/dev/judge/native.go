package judge

import (
	"bufio"
	"context"
	_ "embed"
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
)

var (
	//go:embed harness.h.txt
	harnessHeader string
	//go:embed harness.c.txt
	harnessSource string
)

// endings are the harness's "enum ending". One without words says nothing about the contract.
var endings = [...]string{
	"", "", "touches memory that it does not own", "reads memory that has no value", "frees what is no block",
	"fails an assertion", "reads past the input", "does what C leaves undefined",
}

const returned = 0

// A Runner runs the functions of one program, as gcc compiles them, in a process of their own.
type Runner struct {
	program  *Program
	process  *exec.Cmd
	requests io.WriteCloser
	replies  *bufio.Reader
}

// Compile builds a program in a folder, which one caller may use again, and starts it. The caller must close the runner.
func (p *Program) Compile(ctx context.Context, dir string) (*Runner, error) {
	harness, executable := filepath.Join(dir, "harness.o"), filepath.Join(dir, "judged")
	if _, err := os.Stat(harness); err != nil {
		sizes := fmt.Sprintf("enum { START = %d, SLOT = %d, MARGIN = %d, SLOTS = %d };\n", arenaStart, slotSize, slotMargin, maxSlots)
		if err := gcc(ctx, sizes+harnessSource, "-c", "-o", harness); err != nil {
			return nil, err
		}
	}
	// The kernel's sanitizer has no library: it calls the harness before each access, and the tracer does in each basic block.
	err := gcc(ctx, harnessHeader+p.text+p.callers(), "-xnone", harness, "-o", executable, "-no-pie",
		"-fsanitize=kernel-address,bounds,shift,integer-divide-by-zero", "-fsanitize-undefined-trap-on-error",
		"--param=asan-instrumentation-with-call-threshold=0", "-fsanitize-coverage=trace-pc")
	if err != nil {
		return nil, err
	}
	r := &Runner{program: p, process: exec.CommandContext(ctx, executable)}
	requests, inputErr := r.process.StdinPipe()
	replies, outputErr := r.process.StdoutPipe()
	r.requests, r.replies = requests, bufio.NewReader(replies)
	if err := errors.Join(inputErr, outputErr); err != nil {
		return nil, err
	}
	return r, r.process.Start()
}

func gcc(ctx context.Context, text string, flags ...string) error {
	command := exec.CommandContext(ctx, "gcc", append([]string{"-w", "-O0", "-fno-builtin", "-pipe", "-xc", "-"}, flags...)...)
	command.Stdin = strings.NewReader(text)
	if said, err := command.CombinedOutput(); err != nil {
		return fmt.Errorf("gcc: %w\n%s", err, said)
	}
	return nil
}

// callers writes the function through which the harness calls the others.
func (p *Program) callers() string {
	var text strings.Builder
	for i, function := range p.functions {
		var args []string
		for at, param := range function.params {
			args = append(args, fmt.Sprintf("(%s)args[%d]", param.typ.name, at))
		}
		format := "case %d: return (long)%s(%s);\n"
		if function.result == voidType {
			format = "case %d: %s(%s); return 0;\n"
		}
		fmt.Fprintf(&text, format, i, function.name, strings.Join(args, ", "))
	}
	return "\nlong judge_call(long function, long *args) { switch (function) {\n" + text.String() + "} }\n"
}

// Close ends the process.
func (r *Runner) Close() error { return errors.Join(r.requests.Close(), r.process.Wait()) }

// Try holds each function whose name has a prefix to its contract, on the states within each of the bounds.
// If a function has more of those than a limit, it is run on an even sample. An empty one is tried on them all.
func (r *Runner) Try(prefix string, limit int, bounds ...Bounds) (found Finding, err error) {
	defer catchRefusal(&err)
	for _, each := range bounds {
		for index, function := range r.program.functions {
			switch {
			case found.Refutation != "" || !strings.HasPrefix(function.name, prefix):
			case function.isEmpty:
				function.tryEntailment(each, &found)
			default:
				r.tryRuns(index, function.sampleStarts(each, limit), &found)
			}
		}
	}
	return found, nil
}

func (f *function) sampleStarts(bounds Bounds, limit int) []start {
	random, seen := rand.New(rand.NewPCG(0, 0)), 0
	var starts []start
	f.eachStart(bounds, func(from start) bool {
		if seen++; seen <= limit {
			starts = append(starts, start{from.clone(), from.variables})
		} else if at := random.IntN(seen); at < limit {
			starts[at] = start{from.clone(), from.variables}
		}
		return false
	})
	return starts
}

func (r *Runner) tryRuns(index int, starts []start, found *Finding) {
	function := r.program.functions[index]
	for _, from := range starts {
		found.Starts++
		switch ending, result, end := r.run(index, from); {
		case endings[ending] != "":
			found.Refutation = fmt.Sprintf("%s %s, from %s", function.name, endings[ending], from)
		case ending == returned && !function.admits(from, end, result):
			found.Refutation = fmt.Sprintf("%s returns %s in %s, from %s", function.name, number(result), end, from)
		default:
			continue
		}
		return
	}
}

// run exchanges lists with the harness. Each is its length in bytes, and then words of eight bytes or the arena's own.
func (r *Runner) run(index int, from start) (ending, result int64, end *state) {
	call, blocks, input := []int64{int64(index)}, []int64{}, []int64{}
	for _, param := range from.variables[:len(r.program.functions[index].params)] {
		call = append(call, param.n)
	}
	for _, each := range from.blocks {
		blocks = append(blocks, each.address, each.size)
	}
	for _, item := range from.input {
		input = append(input, item.n)
	}
	request := appendList(appendList(appendList(nil, call), blocks), input)
	if _, err := r.requests.Write(appendList(appendList(request, from.bytes), from.marks)); err != nil {
		refuse("the harness: %w", err)
	}
	outcome := readList[int64](r.replies)
	end = &state{input: from.input[outcome[2]:], output: from.output[:len(from.output):len(from.output)]}
	for blocks = readList[int64](r.replies); len(blocks) > 0; blocks = blocks[2:] {
		end.blocks = append(end.blocks, block{blocks[0], blocks[1]})
	}
	for _, printed := range readList[int64](r.replies) {
		end.output = append(end.output, number(printed))
	}
	end.bytes, end.marks = readList[byte](r.replies), readList[mark](r.replies)
	return outcome[0], outcome[1], end
}

func appendList[T int64 | byte](message []byte, list []T) []byte {
	message = binary.LittleEndian.AppendUint64(message, uint64(binary.Size(list)))
	message, _ = binary.Append(message, binary.LittleEndian, list) // These types have a fixed size.
	return message
}

func readList[T int64 | byte](replies io.Reader) []T {
	var size int64
	err := binary.Read(replies, binary.LittleEndian, &size)
	list := make([]T, int(size)/binary.Size(T(0)))
	if err := errors.Join(err, binary.Read(replies, binary.LittleEndian, list)); err != nil {
		refuse("the harness: %w", err)
	}
	return list
}
