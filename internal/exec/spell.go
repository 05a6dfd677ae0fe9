package exec

import (
	"fmt"
	"slices"

	"floyd/internal/heap"
	"floyd/internal/rules"
	"floyd/internal/rules/spec"
)

// A codeKey identifies what the rules of a loop or a function do, wherever they stand.
type codeKey struct {
	key heap.Key
	// slots, arguments, members and globals are what the rules can see, in order of first mention.
	slots, arguments []int
	members          []member
	globals          []rules.Ref
	seesCallers      bool
	// seesAll is set by an annotation about memory or streams, which no footprint bounds.
	seesAll bool
	// functions are those that the rules may call.
	functions []*rules.Function
	// sites identifies the places that a warning may point to: allocations and assumptions.
	sites heap.Key
	// loops are those with an invariant that the loop holds or may call.
	loops []*rules.Loop
}

// A speller writes down rules from the very values that the machine reads.
type speller struct {
	heap.Spelling
	codeKey
	program rules.Program
	places  heap.Spelling
	// inCallee is set for rules that have slots of their own.
	inCallee bool
	blocks   []*rules.Block
}

func (m *machine) spellLoop(function *rules.Function, blocks []*rules.Block) *codeKey {
	w := &speller{program: m.program}
	w.code(blocks)
	if invariantAt(blocks[0]) != nil {
		w.loops = w.loops[1:]
	}
	return w.finish(function)
}

func (m *machine) spellFunction(function *rules.Function) *codeKey {
	w := &speller{program: m.program}
	w.functions = append(w.functions, function)
	return w.finish(function)
}

func (w *speller) finish(owner *rules.Function) *codeKey {
	w.inCallee = true
	for i := 0; i < len(w.functions); i++ { //nolint:intrange // Spelling one may find more.
		w.function(w.functions[i])
	}
	if w.seesCallers {
		w.Text(owner.Name)
	}
	w.key, w.sites = w.Key(), w.places.Key()
	return &w.codeKey
}

// numbered returns the position of a value in a list, which it joins if it is new.
func numbered[T comparable](list *[]T, value T) int64 {
	at := slices.Index(*list, value)
	if at < 0 {
		at, *list = len(*list), append(*list, value)
	}
	return int64(at)
}

func (w *speller) function(function *rules.Function) {
	w.Text(function.Name)
	w.Numbers(int64(len(function.Params)), int64(function.Result), function.ResultSize)
	w.Flags(function.Variadic, function.Contract != nil)
	w.spans(function.ResultFields)
	for _, param := range function.Params {
		w.variable(param)
		w.spans(param.Fields)
	}
	if function.Contract != nil {
		w.assertion(&function.Contract.Pre)
		w.assertion(&function.Contract.Post)
	} else {
		w.code(function.Body.Blocks)
	}
}

func (w *speller) spans(spans []rules.Span) {
	w.Numbers(int64(len(spans)))
	for _, span := range spans {
		w.Numbers(span.Offset, span.Size)
	}
}

func (w *speller) code(blocks []*rules.Block) {
	w.blocks = blocks
	var scopes []*rules.Scope
	var loops []*rules.Loop
	w.Numbers(int64(len(blocks)))
	for _, block := range blocks {
		for scope := block.Scope; scope != nil && (w.inCallee || !encloses(scope, blocks[0].Scope)); scope = scope.Parent {
			known := len(scopes)
			if w.Numbers(numbered(&scopes, scope)); len(scopes) > known {
				w.variables(scope.Variables)
			}
		}
		w.Numbers(-1, numbered(&loops, block.Loop), int64(len(block.Instructions)))
		if w.Flags(block.Loop != nil && block.Loop.Head == block, invariantAt(block) != nil); invariantAt(block) != nil {
			w.loops = append(w.loops, block.Loop)
			w.assertion(block.Loop.Invariant)
		}
		for _, instruction := range block.Instructions {
			w.instruction(instruction)
		}
		w.exit(block.Exit)
	}
}

func (w *speller) exit(exit rules.Exit) {
	target := func(block *rules.Block) {
		if at := block.Index - w.blocks[0].Index; 0 <= at && at < len(w.blocks) {
			w.Numbers(int64(at))
		} else {
			w.Numbers(-1)
		}
	}
	switch exit := exit.(type) {
	case *rules.Jump:
		w.Text("jump")
		target(exit.Target)
	case *rules.Branch:
		w.Text("branch")
		w.exprs(exit.Condition)
		target(exit.Then)
		target(exit.Else)
	case *rules.Return:
		w.Text("return")
		w.exprs(exit.Value)
	}
}

func (w *speller) instruction(instruction rules.Instruction) {
	switch instruction := instruction.(type) {
	case *rules.Assign:
		w.Text("assign")
		w.variable(instruction.Target)
		w.exprs(instruction.Value)
	case *rules.Declare:
		w.node("declare", 0, instruction.Size)
		w.variable(instruction.Variable)
	case *rules.Load:
		w.Text("load")
		w.variable(instruction.Target)
		w.exprs(instruction.Address)
		w.Numbers(instruction.Bits.Shift, instruction.Bits.Width)
	case *rules.Store:
		w.node("store", int64(instruction.Scalar), instruction.Address, instruction.Value)
		w.Numbers(instruction.Bits.Shift, instruction.Bits.Width)
	case *rules.Copy:
		w.node("copy", instruction.Size, instruction.To, instruction.From)
	case *rules.Clear:
		w.node("clear", instruction.Size, instruction.Address)
	case *rules.Call:
		w.call(instruction)
	case *rules.Assert:
		w.Text("assert")
		w.assertion(instruction.Assertion)
	case *rules.Assume:
		w.Text("assume")
		w.places.Site(instruction.Assertion.Site)
		w.assertion(instruction.Assertion)
	case *rules.Use:
		w.Text("use")
		w.readings(instruction.Lemma.Readings)
		w.Terms(instruction.Lemma.Instance)
	case *rules.Fail:
		w.Text("fail")
	default:
		panic(fmt.Sprintf("no spelling for %T", instruction))
	}
}

func (w *speller) call(call *rules.Call) {
	w.node("call", int64(len(call.Args)), call.Into)
	w.variable(call.Target)
	for _, argument := range call.Args {
		w.node("argument", int64(argument.Scalar), argument.Value)
	}
	w.Text(call.Callee.Name)
	if callee := w.program.Function(call.Callee); callee != nil {
		w.Numbers(numbered(&w.functions, callee))
	} else {
		w.Numbers(-1)
		w.places.Site(call.Site)
	}
}

func (w *speller) node(kind string, number int64, operands ...rules.Expr) {
	w.Text(kind)
	w.Numbers(number)
	w.exprs(operands...)
}

func (w *speller) exprs(exprs ...rules.Expr) {
	for _, expr := range exprs {
		switch expr := expr.(type) {
		case nil:
			w.Text("")
		case *rules.Constant:
			w.node("constant", expr.Value)
			w.Numbers(int64(expr.Scalar))
		case *rules.Read:
			w.Text("read")
			w.variable(expr.Variable)
		case *rules.LocalAddress:
			w.Text("local")
			w.variable(expr.Variable)
		case *rules.GlobalAddress:
			w.node("global", numbered(&w.globals, expr.Global))
		case *rules.StringAddress:
			w.Text("string")
			w.Text(expr.Bytes)
		case *rules.Unary:
			w.node("unary", int64(expr.Operator)<<8|int64(expr.Scalar), expr.Operand)
		case *rules.Binary:
			w.node("binary", int64(expr.Operator)<<8|int64(expr.Scalar), expr.Left, expr.Right)
		case *rules.Convert:
			w.node("convert", int64(expr.From)<<8|int64(expr.To), expr.Operand)
		case *rules.Member:
			w.node("member", expr.Offset, expr.Pointer)
		case *rules.Element:
			w.node("element", expr.Stride, expr.Pointer, expr.Index)
			w.Flags(expr.Arithmetic)
		case *rules.Bounded:
			w.node("bounded", expr.Limit, expr.Index)
		case *rules.Distance:
			w.node("distance", expr.Stride, expr.Left, expr.Right)
		default:
			panic(fmt.Sprintf("no spelling for %T", expr))
		}
	}
}

func (w *speller) variables(variables []*rules.Variable) {
	w.Numbers(int64(len(variables)))
	for _, variable := range variables {
		w.variable(variable)
	}
}

func (w *speller) variable(variable *rules.Variable) {
	if w.Flags(variable != nil); variable != nil {
		w.slot(variable.Slot, &w.slots)
		w.Numbers(int64(variable.Scalar), variable.Size)
		w.Flags(variable.InMemory)
	}
}

func (w *speller) slot(slot int, seen *[]int) {
	if w.inCallee {
		w.Numbers(int64(slot))
	} else {
		w.Numbers(numbered(seen, slot))
	}
}

func (w *speller) assertion(assertion *spec.Assertion) {
	w.readings(assertion.Readings)
	w.Terms(assertion.Fixed...)
	w.Terms(assertion.Existential...)
	w.Numbers(int64(len(assertion.Heap)), int64(len(assertion.Facts)))
	w.Flags(assertion.ExactHeap)
	for _, atom := range assertion.Heap {
		w.Numbers(int64(atom.Kind), int64(atom.Scalar), atom.Padding)
		w.Terms(atom.Address, atom.Count, atom.Content)
		if atom.Kind == spec.Instance {
			w.Text(atom.Pattern.Key)
			w.Terms(slices.Concat(atom.Args, atom.Contents)...)
		}
	}
	for _, fact := range assertion.Facts {
		w.Terms(fact.Formula)
	}
	for _, cell := range [...]*spec.Stream{assertion.In, assertion.Out, assertion.Stack} {
		if w.Flags(cell != nil); cell != nil {
			w.Terms(cell.Content)
			w.Flags(cell.Open)
		}
	}
	w.seesCallers = w.seesCallers || assertion.Stack != nil
	w.seesAll = w.seesAll || w.seesCallers || len(assertion.Heap) > 0 || assertion.ExactHeap || assertion.In != nil || assertion.Out != nil
}

func (w *speller) readings(readings []spec.Reading) {
	w.Numbers(int64(len(readings)))
	for _, reading := range readings {
		w.Numbers(int64(reading.Kind), reading.Offset, int64(reading.Scalar))
		w.Terms(reading.Variable, reading.Address)
		switch reading.Kind {
		case spec.CurrentValue, spec.LocalAddress:
			w.slot(reading.Slot, &w.slots)
		case spec.EntryValue:
			w.slot(reading.Slot, &w.arguments)
		case spec.EntryMember:
			if w.Numbers(int64(reading.Slot)); !w.inCallee {
				numbered(&w.members, memberOf(reading))
			}
		case spec.GlobalAddress:
			w.Numbers(numbered(&w.globals, reading.Global))
		}
	}
}
