package effect

import (
	"slices"

	"floyd/internal/ctype"
	"floyd/internal/diag"
	"floyd/internal/ir"
	"floyd/internal/logic"
	"floyd/internal/memory"
)

// A taint is all that may point to lent memory, in whatever order the code runs.
type taint struct {
	program   ir.Program
	library   Library
	functions []*ir.Function
	variables map[*ir.Variable]bool
	results   map[*ir.Function]bool
	// inMemory is set once any pointer that is read from memory may.
	inMemory bool
	// isCompared is set once the code may learn that some other pointer leads there too.
	isCompared bool
	// widest is the size of the largest scalar that is lent. No lvalue that needs more alignment fits that memory.
	widest int64
	// growth counts what has been added.
	growth int
	write  *diag.Site
}

func (t *taint) function(function *ir.Function) {
	for _, block := range function.Body.Blocks {
		for _, instruction := range block.Instructions {
			t.instruction(instruction)
		}
		switch exit := block.Exit.(type) {
		case *ir.Branch:
			t.reaches(exit.Condition)
		case *ir.Return:
			if t.reaches(exit.Value) && !t.results[function] {
				t.results[function] = true
				t.growth++
			}
		}
	}
}

func (t *taint) instruction(instruction ir.Instruction) {
	switch instruction := instruction.(type) {
	case *ir.Assign:
		t.assign(instruction.Target, t.reaches(instruction.Value))
	case *ir.Load:
		t.reaches(instruction.Address)
		t.assign(instruction.Target, t.inMemory)
	case *ir.Store:
		t.writes(instruction.Site, t.reaches(instruction.Address) && instruction.Access.Align <= t.widest)
		t.store(t.reaches(instruction.Value))
	case *ir.Copy:
		t.writes(instruction.Site, t.reaches(instruction.To))
	case *ir.Clear:
		t.writes(instruction.Site, t.reaches(instruction.Address))
	case *ir.Call:
		t.assign(instruction.Target, t.call(instruction, func(argument int) bool { return t.reaches(instruction.Args[argument].Value) }))
	case *ir.ArgumentList:
		t.writes(instruction.Site, t.reaches(instruction.List) || t.reaches(instruction.Into))
		t.assign(instruction.Target, t.inMemory)
	}
}

// call passes the arguments on, and reports whether the result may point to lent memory.
func (t *taint) call(call *ir.Call, isLent func(argument int) bool) (returnsLent bool) {
	for direct := range DirectCalls(t.program, call, never) {
		returnsLent = t.directCall(direct, isLent) || returnsLent
	}
	return returnsLent
}

func (t *taint) directCall(call *ir.Call, isLent func(argument int) bool) (returnsLent bool) {
	callee := t.program.Function(call.Callee)
	hasBody := callee != nil && callee.Body != nil
	if hasBody && !slices.Contains(t.functions, callee) {
		t.functions = append(t.functions, callee)
		t.growth++
	}
	for i, argument := range call.Args {
		switch {
		case !isLent(i) || !argument.Scalar.IsAddress():
		case callee == nil:
			t.writes(call.Site, t.library.Effects(call.Callee.Name).Writes.has(i))
		case !hasBody:
			returnsLent = true
		case i >= len(callee.Params) || callee.Params[i].InMemory:
			t.store(true)
		default:
			t.assign(callee.Params[i], true)
		}
	}
	if callee == nil || hasBody {
		return t.results[callee]
	}
	// A function with no body is taken to write just what its contract lets it change.
	needs, _ := NeedsOf(callee.Contract, func(logic.Atom) bool { return true })
	t.compare(returnsLent && len(t.functions) > 0)
	returnsLent = returnsLent || t.inMemory
	t.writes(call.Site, returnsLent && t.functions != nil && slices.Contains(needs, memory.Full))
	t.store(returnsLent && call.Into != nil)
	return returnsLent
}

func (t *taint) assign(target *ir.Variable, isLent bool) {
	if isLent && target != nil && target.Scalar.IsAddress() && !t.variables[target] {
		t.variables[target] = true
		t.growth++
	}
}

func (t *taint) store(isLent bool) {
	if isLent && !t.inMemory {
		t.inMemory = true
		t.growth++
	}
}

func (t *taint) compare(isLent bool) {
	if isLent && !t.isCompared {
		t.isCompared = true
		t.growth++
	}
}

func (t *taint) writes(site diag.Site, isLent bool) {
	if isLent && t.write == nil {
		t.write = &site
	}
}

// reaches reports whether an expression, which may be nil, may point to lent memory. It notes the comparisons in it.
func (t *taint) reaches(expr ir.Expr) bool {
	switch expr := expr.(type) {
	case *ir.Read:
		return t.variables[expr.Variable]
	case *ir.Enclosing:
		return t.reaches(expr.Pointer)
	case *ir.Member:
		return t.reaches(expr.Pointer)
	case *ir.Element:
		t.reaches(expr.Index)
		return t.reaches(expr.Pointer)
	case *ir.Convert:
		t.compare(t.reaches(expr.Operand) && expr.To != ctype.Bool)
		_, isFixed := expr.Operand.(*ir.Constant)
		return expr.To.IsAddress() && !isFixed
	case *ir.Unary:
		t.reaches(expr.Operand)
	case *ir.Bounded:
		t.reaches(expr.Index)
	case *ir.Binary:
		t.relate(expr.Left, expr.Right)
	case *ir.Distance:
		t.relate(expr.Left, expr.Right)
	}
	return false
}

// relate notes an operator that sets a pointer to lent memory against another pointer, other than null.
func (t *taint) relate(left, right ir.Expr) {
	_, isLeftFixed := left.(*ir.Constant)
	_, isRightFixed := right.(*ir.Constant)
	t.compare(t.reaches(left) != t.reaches(right) && !isLeftFixed && !isRightFixed)
}
