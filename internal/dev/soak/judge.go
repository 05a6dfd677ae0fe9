package soak

import (
	"context"
	_ "embed"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
)

//go:embed driver.c.txt
var driver string

// A Fault is a family of run-time errors, or empty for none.
type Fault string

// The families that the judges tell apart.
const (
	Overflow   Fault = "overflow"
	Division   Fault = "division by zero"
	Shift      Fault = "invalid shift"
	Memory     Fault = "invalid access or free"
	Unset      Fault = "read of an unset value"
	Conversion Fault = "floating value outside an integer type"
	Builtin    Fault = "invalid argument of a builtin"
	Assertion  Fault = "failed assertion"
)

// An Outcome is what one run printed, and how it ended. Status counts only without a Fault.
type Outcome struct {
	Output string
	Status int
	Fault  Fault
}

// A Trial is a program with the inputs to run it on. Judge fills in one outcome for each vector.
type Trial struct {
	Program
	Vectors  [][]int64
	Outcomes []Outcome
}

// Judge compiles the programs together, in a folder, and runs them: under valgrind those
// that may read an unset value, and the others under the address and undefined-behaviour sanitizers.
func Judge(ctx context.Context, dir string, trials []*Trial) error {
	var wide, narrow, plain []*Trial
	for _, trial := range trials {
		switch {
		case trial.MayReadUnset:
			plain = append(plain, trial)
		case trial.Narrow:
			narrow = append(narrow, trial)
		default:
			wide = append(wide, trial)
		}
	}
	sanitizers := []string{
		"-fsanitize=address,undefined,bounds-strict,float-cast-overflow", "-fno-sanitize-recover=all",
		// These checks are slow to compile, and the address sanitizer sees what they would.
		"-fno-sanitize=alignment,null,object-size,pointer-overflow",
		"-static-libasan", "-static-libubsan", "-no-pie", // for a quicker fork
	}
	for _, batch := range [][]*Trial{wide, narrow} {
		if err := judgeWith(ctx, dir, batch, sanitizers, nil); err != nil {
			return err
		}
	}
	return judgeWith(ctx, dir, plain, nil, []string{"valgrind", "-q", "--exit-on-first-error=yes", "--error-exitcode=1", "--vgdb=no", "--read-inline-info=no"})
}

// exactFloating keeps gcc 12 to IEEE 754. Otherwise it makes -0.0 of 0.0 - (float)0, and on i386 does not round (float) of a long long.
var exactFloating = []string{"-frounding-math", "-fexcess-precision=standard"}

func judgeWith(ctx context.Context, dir string, trials []*Trial, flags, wrapper []string) error {
	if len(trials) == 0 {
		return nil
	}
	binary := filepath.Join(dir, "batch")
	compile := slices.Concat([]string{"gcc", "-w", "-O0", "-fno-builtin", "-pipe", "-xc", "-", "-o", binary}, exactFloating, flags, trials[0].Flags())
	if _, _, err := run(ctx, compile, batchOf(trials)); err != nil {
		return err
	}
	var requests strings.Builder
	for i, trial := range trials {
		for _, vector := range trial.Vectors {
			fmt.Fprintln(&requests, i, len(vector), FormatVector(vector))
		}
	}
	outputs, complaints, err := run(ctx, append(wrapper, binary), requests.String())
	if err != nil {
		return err
	}
	for _, trial := range trials {
		trial.Outcomes = make([]Outcome, len(trial.Vectors))
		for i := range trial.Outcomes {
			var output, complaint string
			output, outputs, _ = strings.Cut(outputs, "\f")
			complaint, complaints, _ = strings.Cut(complaints, "\f")
			if trial.Outcomes[i], err = outcomeOf(output, complaint); err != nil {
				return fmt.Errorf("seed %d: %w", trial.Seed, err)
			}
		}
	}
	return nil
}

// FormatVector returns a vector as a program reads it.
func FormatVector(vector []int64) string { return strings.Trim(fmt.Sprint(vector), "[]") }

// keywordsOfC23 stand in for those that gcc 12 lacks.
const keywordsOfC23 = "#include <stdbool.h>\n#define nullptr ((void *)0)\n"

func batchOf(trials []*Trial) string {
	var text, table strings.Builder
	text.WriteString(Program{}.Text() + keywordsOfC23)
	for i, trial := range trials {
		prefix := fmt.Sprintf("t%d_", i)
		fmt.Fprintf(&text, "#line 1 \"seed %d\"\n%s", trial.Seed, trial.render(prefix))
		table.WriteString(prefix + "main, ")
	}
	return text.String() + "static int (*const programs[])(void) = {" + table.String() + "};\n" + driver
}

func run(ctx context.Context, arguments []string, input string) (stdout, stderr string, err error) {
	var output, complaints strings.Builder
	command := exec.CommandContext(ctx, arguments[0], arguments[1:]...)
	command.Stdin, command.Stdout, command.Stderr = strings.NewReader(input), &output, &complaints
	command.Env = append(os.Environ(), "ASAN_OPTIONS=detect_leaks=0:symbolize=0:print_legend=0:malloc_context_size=0", "UBSAN_OPTIONS=symbolize=0")
	if err := command.Run(); err != nil {
		return "", "", fmt.Errorf("%s: %w\n%s", arguments[0], err, &complaints)
	}
	return output.String(), complaints.String(), nil
}

// complaints gives the family of each thing that a judge says. The first that fits counts.
var complaints = []struct {
	words string
	fault Fault
}{
	{"signed integer overflow", Overflow}, {"cannot be represented", Overflow}, {"division by zero", Division},
	{"shift exponent", Shift}, {"left shift of negative", Shift}, {"Assertion", Assertion},
	{"outside the range of representable", Conversion}, {"passing zero to", Builtin}, {"variable length array bound", Memory},
	{"uninitialised value", Unset}, {"out of bounds", Memory}, {"AddressSanitizer", Memory},
}

func outcomeOf(output, complaint string) (Outcome, error) {
	printed, ending, _ := strings.Cut(output, "@")
	for _, known := range complaints {
		if strings.Contains(complaint, known.words) {
			return Outcome{Output: printed, Fault: known.fault}, nil
		}
	}
	status, err := strconv.Atoi(ending)
	if err != nil || status < 0 || complaint != "" {
		return Outcome{}, fmt.Errorf("the run ended with %q and the unknown complaint %q", ending, complaint)
	}
	return Outcome{Output: printed, Status: status}, nil
}
