// Package inspect shows the paths that reach a statement, for an editor. No proof rests on it.
package inspect

import (
	"context"
	"slices"

	"floyd/internal/config"
	"floyd/internal/diag"
	"floyd/internal/exec"
	"floyd/internal/ir"
	"floyd/internal/libc"
	"floyd/internal/prover"
)

// A Result holds the first paths that reach a probe.
type Result struct {
	Paths []Configuration
	// Complete says that there are no others, but for those that an error ends on the way.
	Complete bool
}

// A Configuration is a path, written in the syntax of annotations.
type Configuration struct {
	Variables []diag.NamedValue
	Heap      string
	// In and Out are empty while there is nothing to say about them.
	In, Out string
	// Facts are the conjuncts of the path condition, oldest first.
	Facts []string
}

// Run runs a task with probed, which holds an ir.Probe, in the place of function. It reuses nothing, so that no path is skipped.
func Run(ctx context.Context, task exec.Task, function, probed *ir.Function, options exec.Options, decider *prover.Prover) Result {
	if task.Program = (replaced{task.Program, function, probed}); task.Function == function {
		if task.Function = probed; task.Loop != nil {
			task.Loop = probed.Body.Loops[task.Loop.Number-1]
		}
	}
	ctx, cancel := context.WithCancel(ctx)
	defer cancel()
	seen := &collector{enough: cancel}
	m := exec.New(ctx, task, exec.Setup{Options: options, Policy: exec.Proving(libc.Universal()), Observer: seen, Prover: decider})
	m.Verify()
	hidesPaths := func(found exec.Finding) bool { return found.Verdict() == diag.Unknown && found.Loan == nil }
	return Result{Paths: seen.paths, Complete: !m.IsCutShort() && !slices.ContainsFunc(m.Result().Findings, hidesPaths)}
}

// replaced is a program in which another function stands for one.
type replaced struct {
	ir.Program
	function, by *ir.Function
}

func (r replaced) Function(ref ir.Ref) *ir.Function {
	if function := r.Program.Function(ref); function != r.function {
		return function
	}
	return r.by
}

// A collector is the exec.Observer that keeps the paths which pass a probe.
type collector struct {
	paths []Configuration
	// enough is called when one more comes than are kept.
	enough func()
}

func (c *collector) Stepped(m *exec.Machine, a *exec.Activation, p *config.Path, instruction ir.Instruction) {
	probe, isProbe := instruction.(*ir.Probe)
	if !isProbe || m.IsCutShort() {
		return
	}
	switch p = p.Fork(); {
	case p.IsRefuted():
	case len(c.paths) == maxPaths:
		c.enough()
	default:
		c.paths = append(c.paths, describe(m, a, p, probe.Site))
	}
}

func (*collector) Entered(*exec.Machine, *exec.Activation, *config.Path, config.Locals) {}

func (*collector) Branched(*exec.Machine, *exec.Activation, *config.Path, *ir.Branch, bool) {}
