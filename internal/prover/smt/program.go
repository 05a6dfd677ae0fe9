// Package smt puts ground formulas to Z3 or cvc5, as child processes that speak
// SMT-LIB over pipes.
package smt

import (
	"fmt"
	"os"
	"os/exec"
	"runtime"
)

// A Name is the command of a supported solver.
type Name string

// The supported solvers.
const (
	Z3   Name = "z3"
	CVC5 Name = "cvc5"
)

// A dialect is what differs between solvers.
type dialect struct {
	arguments []string
	// limitOption bounds each query by limit, or by wordLimit if it is about words.
	limitOption      string
	limit, wordLimit int
}

func (n Name) dialect() dialect {
	if n == CVC5 {
		return dialect{[]string{"--lang=smt2", "--incremental", "--quiet", "--nl-ext-tplanes"}, ":rlimit-per", cvc5Limit, cvc5WordLimit}
	}
	return dialect{[]string{"-in", "-smt2", "-memory:2048"}, ":rlimit", z3Limit, z3WordLimit}
}

func (n Name) installCommand() string {
	switch {
	case runtime.GOOS == "linux":
		return "sudo apt-get install " + string(n)
	case n == CVC5:
		return "download it from https://github.com/cvc5/cvc5/releases"
	case runtime.GOOS == "windows":
		return "py -m pip install z3-solver"
	default:
		return "brew install z3"
	}
}

// A program is an installed solver. The zero value stands for none.
type program struct {
	name     Name
	path     string
	identity string
}

// findProgram returns the first of the candidates that is on PATH. Asking for
// its version would start it, so its size and date stand for that.
func findProgram(candidates []Name) program {
	for _, name := range candidates {
		path, err := exec.LookPath(string(name))
		if err != nil {
			continue
		}
		if info, err := os.Stat(path); err == nil {
			return program{name, path, fmt.Sprintf("%s %d %d", name, info.Size(), info.ModTime().UnixNano())}
		}
	}
	return program{}
}
