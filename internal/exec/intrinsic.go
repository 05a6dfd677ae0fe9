package exec

import (
	"fmt"
	"strings"

	"floyd/internal/ctype"
	"floyd/internal/diag"
	"floyd/internal/ir"
	"floyd/internal/memory"
	"floyd/internal/symbolic"
	"floyd/internal/term"
)

// An intrinsic is a library function that the executor models itself.
type intrinsic struct {
	// params are the types of the arguments that it needs. More may follow if it is variadic.
	params   []ctype.Scalar
	variadic bool
	result   ctype.Scalar
	// apply is an operation: it may change the path only in ways that can be repeated, until it succeeds.
	apply func(*invocation) (symbolic.Value, error)
	// ways, if set, lists what the outside world may make of a call, as choose takes them.
	ways          func(*invocation) ([]string, error)
	reads, prints bool
}

// An invocation is a call of an intrinsic on one path.
type invocation struct {
	*machine
	*path
	call *ir.Call
	args []symbolic.Value
	// way is the one that was chosen among the intrinsic's ways.
	way int
}

// IsIntrinsic reports whether the executor has a model for a function that a program does not define.
func IsIntrinsic(name string) bool {
	_, found := intrinsicNamed(name)
	return found
}

func intrinsicNamed(name string) (intrinsic, bool) {
	const pointer, size, integer = ctype.Address, ctype.Uint64, ctype.Int32
	takes := func(params ...ctype.Scalar) []ctype.Scalar { return params }
	switch name {
	case "malloc":
		return intrinsic{params: takes(size), result: pointer, apply: (*invocation).malloc, ways: (*invocation).allocationWays}, true
	case "calloc":
		return intrinsic{params: takes(size, size), result: pointer, apply: (*invocation).calloc, ways: (*invocation).allocationWays}, true
	case "realloc":
		return intrinsic{params: takes(pointer, size), result: pointer, apply: (*invocation).realloc, ways: (*invocation).reallocationWays}, true
	case "free":
		return intrinsic{params: takes(pointer), apply: (*invocation).free}, true
	case "memcpy", "memmove":
		return intrinsic{params: takes(pointer, pointer, size), result: pointer, apply: (*invocation).memcpy}, true
	case "memset":
		return intrinsic{params: takes(pointer, integer, size), result: pointer, apply: (*invocation).memset}, true
	case "printf":
		return intrinsic{params: takes(pointer), variadic: true, result: integer, apply: (*invocation).printf, prints: true}, true
	case "fprintf":
		return intrinsic{params: takes(pointer, pointer), variadic: true, result: integer, apply: (*invocation).fprintf, prints: true}, true
	case "sprintf":
		return intrinsic{params: takes(pointer, pointer), variadic: true, result: integer, apply: (*invocation).sprintf}, true
	case "snprintf":
		return intrinsic{params: takes(pointer, size, pointer), variadic: true, result: integer, apply: (*invocation).snprintf}, true
	case "puts":
		return intrinsic{params: takes(pointer), result: integer, apply: (*invocation).puts}, true
	case "fputs":
		return intrinsic{params: takes(pointer, pointer), result: integer, apply: (*invocation).fputs}, true
	case "putchar":
		return intrinsic{params: takes(integer), result: integer, apply: (*invocation).putchar}, true
	case "fputc", "putc":
		return intrinsic{params: takes(integer, pointer), result: integer, apply: (*invocation).putchar}, true
	case "fflush":
		return intrinsic{params: takes(pointer), result: integer, apply: (*invocation).fflush}, true
	case "getchar":
		return intrinsic{result: integer, apply: (*invocation).getchar, ways: (*invocation).getcharWays, reads: true}, true
	case "scanf":
		return intrinsic{params: takes(pointer), variadic: true, result: integer, apply: (*invocation).scanf, ways: (*invocation).scanfWays, reads: true}, true
	case "exit", "_Exit":
		return intrinsic{params: takes(integer), apply: (*invocation).exit}, true
	case "abort":
		return intrinsic{apply: (*invocation).abort}, true
	case "assert", "__floyd_assert", "__VERIFIER_assert":
		return intrinsic{params: takes(ctype.Bool), apply: (*invocation).assert}, true
	case "__assert_fail", "reach_error", "__VERIFIER_error":
		return intrinsic{variadic: true, apply: (*invocation).reachError}, true
	case "__floyd_require":
		return intrinsic{params: takes(ctype.Bool, pointer), apply: (*invocation).require}, true
	case "__floyd_require_string":
		return intrinsic{params: takes(pointer), apply: (*invocation).requireString}, true
	case "__floyd_require_pointer":
		return intrinsic{params: takes(pointer), apply: (*invocation).requirePointer}, true
	case "__floyd_require_apart":
		return intrinsic{params: takes(pointer, size, pointer, size), apply: (*invocation).requireApart}, true
	case "__floyd_order":
		return intrinsic{params: takes(integer), result: integer, apply: (*invocation).order}, true
	case "__floyd_truth":
		return intrinsic{params: takes(integer), result: integer, apply: (*invocation).truthValue}, true
	case "__VERIFIER_assume":
		return intrinsic{params: takes(ctype.Bool), apply: (*invocation).assume}, true
	}
	scalar := nondetScalar(name)
	return intrinsic{result: scalar, apply: (*invocation).nondet}, scalar != ctype.NoScalar
}

func nondetScalar(name string) ctype.Scalar {
	kind, isNondet := strings.CutPrefix(name, "__VERIFIER_nondet_")
	if !isNondet {
		return ctype.NoScalar
	}
	switch kind {
	case "bool", "_Bool":
		return ctype.Bool
	case "char":
		return ctype.Int8
	case "uchar", "u8", "unsigned_char":
		return ctype.Uint8
	case "short":
		return ctype.Int16
	case "ushort", "u16":
		return ctype.Uint16
	case "int":
		return ctype.Int32
	case "uint", "unsigned", "u32", "unsigned_int":
		return ctype.Uint32
	case "long", "longlong", "loff_t":
		return ctype.Int64
	case "ulong", "ulonglong", "size_t", "u64", "sector_t":
		return ctype.Uint64
	default:
		return ctype.NoScalar
	}
}

func (m *machine) callIntrinsic(a *activation, p *path, call *ir.Call, out []*path) []*path {
	model, found := intrinsicNamed(call.Callee.Name)
	if !found {
		fault := memory.NewFault(diag.UndefinedFunction, "`"+call.Callee.Name+"` has neither a body nor a contract")
		if m.isUnmodelled != nil && m.isUnmodelled(call.Callee.Name) {
			fault = memory.NewFault(diag.Unsupported, "the library's `"+call.Callee.Name+"` is not modelled; a prototype with a contract would stand in for it")
		}
		m.fail(a, p, call.Site, fault)
		return out
	}
	return m.callModel(a, p, call, model, out)
}

// callModel applies an intrinsic in each of its ways.
func (m *machine) callModel(a *activation, p *path, call *ir.Call, model intrinsic, out []*path) []*path {
	remarks, err := m.waysOf(p, call, model)
	if err != nil {
		retry := func(p *path, _ bool) error { _, err := m.waysOf(p, call, model); return err }
		for _, each := range m.settle(a, p, call.Site, nil, retry, err, 0, 0) {
			out = m.callModel(a, each, call, model, out)
		}
		return out
	}
	follow := func(p *path, way int) {
		out = m.try(a, p, call.Site, out, func(p *path, _ bool) error { return m.invoke(p, call, model, way) })
	}
	if len(remarks) > 1 {
		m.choose(p, call.Site, remarks, follow)
	} else {
		follow(p, 0)
	}
	return out
}

func (m *machine) waysOf(p *path, call *ir.Call, model intrinsic) ([]string, error) {
	if model.ways == nil || m.console != nil {
		return nil, nil
	}
	invoked, err := m.prepare(p, call, model)
	if err != nil {
		return nil, err
	}
	return model.ways(invoked)
}

// prepare evaluates the arguments. It converts as a prototype would, since old programs call the library without one.
func (m *machine) prepare(p *path, call *ir.Call, model intrinsic) (*invocation, error) {
	isStruct := func(argument ir.Argument) bool { return argument.Scalar == ctype.NoScalar }
	if len(call.Args) < len(model.params) || len(call.Args) > len(model.params) && !model.variadic || call.Into != nil {
		return nil, memory.NewFault(diag.Type, fmt.Sprintf("the call does not fit the library's `%s`, which takes %d arguments", call.Callee.Name, len(model.params)))
	}
	invoked := &invocation{machine: m, path: p, call: call, args: make([]symbolic.Value, len(call.Args))}
	for i, argument := range call.Args {
		if isStruct(argument) {
			return nil, memory.NewFault(diag.Type, "`"+call.Callee.Name+"` takes no struct")
		}
		value, err := m.evaluate(p, argument.Value)
		if err == nil && i < len(model.params) {
			value, err = m.convert(p, value, argument.Scalar, model.params[i])
		}
		if err != nil {
			return nil, err
		}
		invoked.args[i] = value
	}
	if call.Target != nil && (model.result == ctype.NoScalar || (model.result == ctype.Address) != (call.Target.Scalar == ctype.Address)) {
		return nil, memory.NewFault(diag.Type, "`"+call.Callee.Name+"` is used without its declaration, or returns another type; include its header")
	}
	return invoked, nil
}

func (m *machine) invoke(p *path, call *ir.Call, model intrinsic, way int) error {
	invoked, err := m.prepare(p, call, model)
	if err != nil {
		return err
	}
	invoked.way = way
	result, err := model.apply(invoked)
	if err != nil || call.Target == nil {
		return err
	}
	result, err = m.convert(p, result, model.result, call.Target.Scalar)
	p.assign(call.Target, result)
	return err
}

func (i *invocation) exit() (symbolic.Value, error) {
	if i.console != nil {
		return symbolic.Value{}, i.console.exit(i.args[0])
	}
	return symbolic.Value{}, errEnded
}

// abortStatus is what a shell reports of a program that SIGABRT ended.
const abortStatus = 134

func (i *invocation) abort() (symbolic.Value, error) {
	if i.options.Strict {
		return i.reachError()
	}
	i.args = []symbolic.Value{symbolic.Constant(abortStatus)}
	return i.exit()
}

func (i *invocation) assert() (symbolic.Value, error) {
	holds := i.isNonZero(i.args[0])
	if i.console != nil && !i.args[0].IsConstant() {
		return symbolic.Value{}, errDependsOnAddress()
	}
	message := "the assertion may fail"
	if i.console != nil {
		message = "the assertion fails"
	}
	return symbolic.Value{}, i.Require(holds, diag.Assertion, diag.Text(message))
}

func (i *invocation) reachError() (symbolic.Value, error) {
	return symbolic.Value{}, memory.NewFault(diag.Assertion, "`"+i.call.Callee.Name+"` is reached")
}

func (i *invocation) assume() (symbolic.Value, error) {
	holds := i.isNonZero(i.args[0])
	if i.console != nil {
		if holds.IsTrue() {
			return symbolic.Value{}, nil
		}
		return symbolic.Value{}, errEnded
	}
	before := i.Clone()
	i.Assume(holds)
	return symbolic.Value{}, i.noteAssumption(i.path, before, i.call.Site)
}

// nondet gives any value of its type. A real run reads one from the standard input.
func (i *invocation) nondet() (symbolic.Value, error) {
	scalar := nondetScalar(i.call.Callee.Name)
	if i.console == nil {
		return i.noteInput(i.input(scalar)), nil
	}
	value, found := i.console.scanInteger(10, 0)
	if !found {
		return value, memory.NewFault(diag.Stream, "`"+i.call.Callee.Name+"` finds no integer on the standard input")
	}
	return i.convert(i.path, i.Wrap(value, ctype.Int64), ctype.Int64, scalar)
}

// input returns a value that the outside world gives.
func (i *invocation) input(scalar ctype.Scalar) symbolic.Value {
	if !i.isReplay() {
		return i.Arbitrary("input", scalar)
	}
	value := symbolic.ValueOf(i.trial.choices.nextInteger())
	i.Assume(symbolic.InRange(value, scalar))
	return value
}

func (p *path) noteInput(value symbolic.Value) symbolic.Value {
	p.trail = p.trail.then(event{input: &value})
	return value
}

// someCount returns an int of which it is only known that it is not negative.
func (i *invocation) someCount() symbolic.Value {
	if i.call.Target == nil {
		return symbolic.Value{}
	}
	count := i.Arbitrary("count", ctype.Int32)
	i.Assume(term.Ge(count.Term(), term.Int(0)))
	return count
}
