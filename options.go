package floyd

import (
	"cmp"
	"runtime"
	"time"

	"floyd/internal/exec"
	"floyd/internal/task"
)

// The values that zero stands for in Options.
const (
	DefaultTimeout = 10 * time.Second
	DefaultMemory  = 2 << 30
	DefaultUnroll  = exec.DefaultUnroll
)

// A Solver says who decides the goals that normal forms leave open.
type Solver string

// The solvers.
const (
	// Auto is the built-in prover, then whichever of Z3 and cvc5 is on PATH.
	Auto    Solver = "auto"
	Z3      Solver = "z3"
	CVC5    Solver = "cvc5"
	Builtin Solver = "builtin"
)

// Options says how to verify. The zero value is the command's defaults, but with no cache on disk.
type Options struct {
	Solver Solver
	// Timeout is the time for one task.
	Timeout time.Duration
	// Memory is the limit in bytes for the whole process, its other work and the solvers included. Near it, the
	// garbage collector's soft limit is lowered until the verification ends. A negative value sets no limit.
	Memory int64
	// Unroll bounds the iterations and recursion whose condition is symbolic. A negative value allows none.
	Unroll int
	// Jobs is how many tasks run at once. Zero means one for each core.
	Jobs int
	// Entry names a function to verify also, from arbitrary scalar arguments.
	Entry string
	// Overflow checks signed arithmetic, which is otherwise unbounded.
	Overflow bool
	// MallocMayFail lets malloc, calloc and realloc return null.
	MallocMayFail bool
	// Strict takes C as the standard has it, and implies Overflow and MallocMayFail.
	Strict bool
	// Crosscheck recomputes whatever was reused, puts each answer of the built-in
	// prover to the external solver, and reports any difference as an error.
	Crosscheck bool
	// Steps asks for the steps of the run that confirms each counterexample.
	Steps bool
	// CacheDir is the folder that keeps results from one process to the next, or empty for none.
	CacheDir string
	// Progress, if set, is told each time that a task ends. It may be called from several goroutines at once.
	Progress func(done, total int)
}

func (o Options) memory() int64 { return max(cmp.Or(o.Memory, DefaultMemory), 0) }

func (o Options) settings() task.Settings {
	return task.Settings{
		Solver:  string(cmp.Or(o.Solver, Auto)),
		Timeout: cmp.Or(o.Timeout, DefaultTimeout),
		Memory:  o.memory(),
		Jobs:    cmp.Or(max(o.Jobs, 0), runtime.GOMAXPROCS(0)),
		Entry:   o.Entry,
		Execution: exec.Options{
			Unroll:        max(cmp.Or(o.Unroll, DefaultUnroll), 0),
			Overflow:      o.Overflow || o.Strict,
			MallocMayFail: o.MallocMayFail || o.Strict,
			Strict:        o.Strict,
		},
		Crosscheck: o.Crosscheck,
		Steps:      o.Steps,
		CacheDir:   o.CacheDir,
		Progress:   o.Progress,
	}
}
