// Package libc holds the models of the C library's functions, as two kinds of exec.Library:
// Symbolic for a program that is reasoned about, and Console for one that really runs.
package libc

import (
	"fmt"
	"slices"

	"floyd/internal/config"
	"floyd/internal/ctype"
	"floyd/internal/diag"
	"floyd/internal/effect"
	"floyd/internal/exec"
	"floyd/internal/ir"
	"floyd/internal/memory"
	"floyd/internal/symbolic"
)

// A model stands for a function of the library.
type model struct {
	// params are the types of the arguments that it needs, up to the first NoScalar. More may follow if it is variadic.
	params   parameters
	variadic bool
	// takesList is set if a va_list follows the params.
	takesList bool
	result    ctype.Scalar
	// apply is an operation: it may change the path only in ways that can be repeated, until it succeeds.
	apply func(*invocation) (symbolic.Value, error)
	// ways, if set, lists what the outside world may make of a call.
	ways    func(symbolicCall) ([]string, error)
	effects effect.Builtin
}

type parameters [4]ctype.Scalar

func (p parameters) count() int {
	if count := slices.Index(p[:], ctype.NoScalar); count >= 0 {
		return count
	}
	return len(p)
}

// An invocation is a call of a model on one path.
type invocation struct {
	*config.Path
	machine *exec.Machine
	host    host
	call    *ir.Call
	args    []symbolic.Value
	model   model
	// way is the one that was chosen among the model's ways.
	way int
}

// Has reports whether there is a model for a function that a program does not define.
func Has(name string) bool {
	_, found := modelNamed(name, ctype.DefaultTarget())
	return found
}

// Models is the part of exec.Library that is the same wherever the program runs.
type Models struct{}

// Has implements exec.Library.
func (Models) Has(name string) bool { return Has(name) }

// Effects implements effect.Library.
func (Models) Effects(name string) effect.Builtin {
	model, _ := modelNamed(name, ctype.DefaultTarget())
	return model.effects
}

// modelNamed returns a function's model. Only its types depend on the target.
func modelNamed(name string, target *ctype.Target) (model, bool) {
	pointer, size, integer := target.Address, target.Size.Scalar, target.Int.Scalar
	allocates, fills, looks := effect.Builtin{Allocates: true}, effect.Builtin{Writes: effect.FirstArgument}, effect.Builtin{Writes: effect.NoArgument}
	prints, stops := effect.Builtin{Output: true, Writes: effect.NoArgument}, effect.Builtin{Stops: true}
	switch name {
	case "malloc":
		return model{params: parameters{size}, result: pointer, apply: (*invocation).malloc, ways: symbolicCall.allocationWays, effects: allocates}, true
	case "calloc":
		return model{params: parameters{size, size}, result: pointer, apply: (*invocation).calloc, ways: symbolicCall.allocationWays, effects: allocates}, true
	case "aligned_alloc":
		return model{params: parameters{size, size}, result: pointer, apply: (*invocation).alignedAlloc, ways: symbolicCall.allocationWays, effects: allocates}, true
	case "realloc":
		return model{params: parameters{pointer, size}, result: pointer, apply: (*invocation).realloc, ways: symbolicCall.reallocationWays, effects: allocates}, true
	case "free":
		return model{params: parameters{pointer}, apply: (*invocation).free}, true
	case "memcpy":
		return model{params: parameters{pointer, pointer, size}, result: pointer, apply: (*invocation).memcpy, effects: fills}, true
	case "memmove":
		return model{params: parameters{pointer, pointer, size}, result: pointer, apply: (*invocation).memmove, effects: fills}, true
	case "memset":
		return model{params: parameters{pointer, integer, size}, result: pointer, apply: (*invocation).memset}, true
	case "printf":
		return model{params: parameters{pointer}, variadic: true, result: integer, apply: (*invocation).printf, effects: prints}, true
	case "fprintf":
		return model{params: parameters{pointer, pointer}, variadic: true, result: integer, apply: (*invocation).fprintf, effects: prints}, true
	case "sprintf":
		return model{params: parameters{pointer, pointer}, variadic: true, result: integer, apply: (*invocation).sprintf, effects: fills}, true
	case "snprintf":
		return model{params: parameters{pointer, size, pointer}, variadic: true, result: integer, apply: (*invocation).snprintf, effects: fills}, true
	case "vprintf", "vfprintf", "vsprintf", "vsnprintf":
		plain, _ := modelNamed(name[len("v"):], target)
		plain.variadic, plain.takesList = false, true
		return plain, true
	case "puts":
		return model{params: parameters{pointer}, result: integer, apply: (*invocation).puts, effects: looks}, true
	case "fputs":
		return model{params: parameters{pointer, pointer}, result: integer, apply: (*invocation).fputs, effects: looks}, true
	case "putchar":
		return model{params: parameters{integer}, result: integer, apply: (*invocation).putchar}, true
	case "fputc", "putc":
		return model{params: parameters{integer, pointer}, result: integer, apply: (*invocation).putchar, effects: looks}, true
	case "fflush":
		return model{params: parameters{pointer}, result: integer, apply: (*invocation).fflush, effects: looks}, true
	case "getchar":
		return model{result: integer, apply: (*invocation).getchar, ways: symbolicCall.getcharWays, effects: effect.Builtin{Input: true}}, true
	case "scanf":
		return model{params: parameters{pointer}, variadic: true, result: integer, apply: (*invocation).scanf, ways: symbolicCall.scanfWays, effects: effect.Builtin{Input: true, Writes: effect.LaterArguments}}, true
	case "exit", "_Exit":
		return model{params: parameters{integer}, apply: (*invocation).exit, effects: stops}, true
	case "abort":
		return model{apply: (*invocation).abort, effects: stops}, true
	case "assert", "__floyd_assert", "__VERIFIER_assert":
		return model{params: parameters{ctype.Bool}, apply: (*invocation).assert}, true
	case "__assert_fail", "reach_error", "__VERIFIER_error":
		return model{variadic: true, apply: (*invocation).reachError}, true
	case "__floyd_require":
		return model{params: parameters{ctype.Bool, pointer, pointer}, apply: (*invocation).require, effects: looks}, true
	case "__floyd_require_string":
		return model{params: parameters{pointer}, apply: (*invocation).requireString, effects: looks}, true
	case "__floyd_require_pointer":
		return model{params: parameters{pointer}, apply: (*invocation).requirePointer, effects: looks}, true
	case "__floyd_require_apart":
		return model{params: parameters{pointer, size, pointer, size}, apply: (*invocation).requireApart, effects: looks}, true
	case "__floyd_order":
		return model{params: parameters{integer}, result: integer, apply: (*invocation).order}, true
	case "__floyd_truth":
		return model{params: parameters{integer}, result: integer, apply: (*invocation).truth}, true
	case "__VERIFIER_assume":
		return model{params: parameters{ctype.Bool}, apply: (*invocation).assume, effects: stops}, true
	case "_exit", "quick_exit": // They have no model, and must not hide the error of another operand.
		return model{effects: stops}, false
	}
	if scalar := nondetScalar(name, target); scalar != ctype.NoScalar {
		return model{result: scalar, apply: (*invocation).nondet}, true
	}
	return mathModel(name, target)
}

// prepare evaluates the arguments. It converts as a prototype would, since old programs call the library without one.
func prepare(m *exec.Machine, on host, p *config.Path, call *ir.Call, model model) (*invocation, error) {
	count := model.params.count()
	if model.takesList {
		count++
	}
	if len(call.Args) < count || len(call.Args) > count && !model.variadic || call.Into != nil {
		return nil, memory.NewFault(diag.Type, fmt.Sprintf("the call does not fit the library's `%s`, which takes %d arguments", call.Callee.Name, count))
	}
	invoked := &invocation{machine: m, host: on, Path: p, call: call, model: model, args: make([]symbolic.Value, len(call.Args))}
	for i, argument := range call.Args {
		if isList := model.takesList && i == count-1; argument.Scalar == ctype.NoScalar && !isList {
			return nil, memory.NewFault(diag.Type, "`"+call.Callee.Name+"` takes no struct")
		}
		if i < model.params.count() && model.params[i] != ctype.Bool && !isPassedAlike(argument.Scalar, model.params[i]) {
			return nil, undeclared(call)
		}
		value, err := m.Eval.Evaluate(p, argument.Value)
		if err == nil && i < model.params.count() {
			value, err = m.Eval.Convert(p, value, argument.Scalar, model.params[i])
		}
		if err != nil {
			return nil, err
		}
		invoked.args[i] = value
	}
	if call.Target != nil && (model.result == ctype.NoScalar || model.result.IsAddress() != call.Target.Scalar.IsAddress() || !isPassedAlike(model.result, call.Target.Scalar)) {
		return nil, undeclared(call)
	}
	return invoked, nil
}

// isPassedAlike is false if one scalar is floating and the other is not the same, since machines pass such values in other ways.
func isPassedAlike(one, other ctype.Scalar) bool {
	return one == other || !one.IsFloating() && !other.IsFloating()
}

func undeclared(call *ir.Call) error {
	return memory.NewFault(diag.Type, "`"+call.Callee.Name+"` is used without its declaration, or returns another type; include its header")
}

func invoke(m *exec.Machine, on host, p *config.Path, call *ir.Call, way int) error {
	model, _ := modelNamed(call.Callee.Name, p.Target())
	invoked, err := prepare(m, on, p, call, model)
	if err != nil {
		return err
	}
	invoked.way = way
	result, err := model.apply(invoked)
	if err == nil && model.takesList {
		err = invoked.useUpList()
	}
	if err != nil || call.Target == nil {
		return err
	}
	result, err = m.Eval.Convert(p, result, model.result, call.Target.Scalar)
	p.Assign(call.Target, result)
	return err
}
