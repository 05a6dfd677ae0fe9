package judge

import (
	"fmt"
	"slices"
	"strings"

	"floyd/internal/syntax/annotation"
)

// A condition is one side of a contract.
type condition struct {
	heap, input, output *expr
	formulas            []*expr
}

type contract struct {
	before, after condition
	// returned is the term in <k>, or nil.
	returned *expr
	// hasMoreInput is set if the function may be given input that it must leave.
	hasMoreInput bool
}

func contractOf(written *annotation.Annotation, params []field) contract {
	nothing := &expr{Op: annotation.Nothing}
	blank := condition{heap: nothing, input: nothing, output: nothing}
	made := contract{before: blank, after: blank, hasMoreInput: true}
	onEntry := map[string]bool{"NULL": true}
	for _, param := range params {
		onEntry[param.name] = true
	}
	for _, cell := range written.Cells {
		if cell.Name == "k" {
			made.returned = cell.Content
			continue
		}
		before, after := cell.Content.Sides()
		for _, name := range namesIn(before) {
			onEntry[name] = true
		}
		switch {
		case cell.Name == "heap":
			made.before.heap, made.after.heap = before, after
		case cell.Name == "in" && !cell.DotsBefore:
			made.before.input, made.after.input, made.hasMoreInput = before, after, cell.DotsAfter
		case cell.Name == "out" && !cell.DotsAfter:
			made.before.output, made.after.output = before, after
		default:
			refuse("the cell <%s>", cell.Name)
		}
	}
	for _, clause := range written.Clauses {
		for _, conjunct := range clause.Formula.Conjuncts() {
			side, isOfEntry := &made.after, !slices.ContainsFunc(namesIn(conjunct), func(name string) bool { return !onEntry[name] })
			if clause.Kind == annotation.Requires || clause.Kind == annotation.Condition && isOfEntry {
				side = &made.before
			}
			side.formulas = append(side.formulas, conjunct)
		}
	}
	return made
}

// namesIn lists the free variables of an expression.
func namesIn(e *expr) (names []string) {
	if _, isConstant := constant(e.Name); !isConstant && (e.Op == annotation.Name || e.Op == annotation.Existential) {
		return []string{e.Name}
	}
	for _, operand := range e.Args {
		names = append(names, namesIn(operand)...)
	}
	return slices.DeleteFunc(names, func(name string) bool {
		return slices.ContainsFunc(e.Binders, func(binder annotation.Param) bool { return binder.Name == name })
	})
}

// A start is a state that meets a precondition, with the values of its variables. The parameters come first.
type start struct {
	*state
	variables []entry
}

func (s start) String() string {
	var values []string
	for _, each := range s.variables {
		values = append(values, fmt.Sprintf("%s = %s", each.name, each.value))
	}
	return strings.Join(values, ", ") + " in " + s.state.String()
}

// unread is the input that follows what a contract names.
var unread = []value{number(77)}

// eachStart visits every small start until visit returns true. The state is only lent.
func (f *function) eachStart(bounds Bounds, visit func(start) bool) {
	memory := &state{bytes: make([]byte, builtSlots*slotSize), marks: make([]mark, builtSlots*slotSize)}
	s, in := &search{evaluator: evaluator{program: f.program}, memory: memory, builder: &builder{Bounds: bounds}}, &scope{}
	for _, param := range f.params {
		in.add(param.name, &variable{value: value{typ: param.typ}})
	}
	before := f.contract.before
	input, output := &variable{value: sequenceOf(nil)}, &variable{value: sequenceOf(nil)}
	goals := append(goalsOf(in, before.heap, before.formulas...), goal{expr: before.input, in: in, equals: input}, goal{expr: before.output, in: in, equals: output})
	var finish continuation
	finish = func() bool {
		if at := slices.IndexFunc(in.entries[:len(f.params)], func(param entry) bool { return !param.isBound }); at >= 0 {
			return s.guess(in.entries[at].variable, finish)
		}
		found := start{state: memory}
		if found.input, found.output = input.items, output.items; f.contract.hasMoreInput {
			found.input = slices.Concat(input.items, unread)
		}
		for _, each := range in.entries {
			if each.isBound && each.wildcard == nil {
				found.variables = append(found.variables, entry{name: each.name, variable: bound(each.value)})
			}
		}
		return visit(found)
	}
	s.solve(goals, finish)
}

// admits reports whether the postcondition holds of all of a state, for a run from a start.
func (f *function) admits(from start, end *state, result int64) bool {
	s := &search{evaluator: evaluator{program: f.program, now: end, entry: from.state}, memory: end.clone()}
	in, returned := &scope{entries: slices.Clip(from.variables)}, bound(value{n: result, typ: f.result})
	in.add("result", returned)
	after, left := f.contract.after, end.input
	if f.contract.hasMoreInput {
		if len(left) < len(unread) {
			return false
		}
		left = left[:len(left)-len(unread)]
	}
	whole := goal{in: in}
	goals := append(goalsOf(in, after.heap, after.formulas...), whole.with(after.input, sequenceOf(left)), whole.with(after.output, sequenceOf(end.output)))
	if f.contract.returned != nil {
		goals = append(goals, whole.with(f.contract.returned, returned.value))
	}
	holds := s.solve(goals, s.memory.isEmpty)
	if !holds && s.hasSampled {
		refuse("a witness may lie beyond the values that were tried")
	}
	return holds
}

// A Finding is what the judge saw.
type Finding struct {
	// Starts counts the states that were tried. It stops at the first that refutes a contract.
	Starts int
	// Refutation describes that state and what goes wrong there, or is empty.
	Refutation string
}

// tryEntailment tries the contract of a function that does nothing on every small state.
func (f *function) tryEntailment(bounds Bounds, found *Finding) {
	f.eachStart(bounds, func(from start) bool {
		if found.Starts++; !f.admits(from, from.state, 0) {
			found.Refutation = fmt.Sprintf("the postcondition of %s is false of %s", f.name, from)
		}
		return found.Refutation != ""
	})
}
