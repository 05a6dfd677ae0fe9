package rule

import (
	"slices"
	"strconv"

	"floyd/internal/ir"
	"floyd/internal/logic"
)

// An assembler fills the holes of a rule, and makes the flat graph that the executor runs.
// It checks nothing and reads no syntax.
type assembler struct {
	graph
	mover
	// labeled holds the blocks of the labels of the rule at hand.
	labeled []*ir.Block
	// outerScopes holds the scope around each open C block.
	outerScopes []*ir.Scope
	cleanups    []openCleanup
	temporaries []*ir.Variable
	mostLive    int
	// literalCounts counts the strings that have held each text.
	literalCounts map[string]int
	invariants    []*logic.Assertion
	destinations
}

// AssembleInPlace returns the graph of a rule that has just been made, and the invariants of its loops.
// The graph takes the rule's own instructions, and numbers its variables.
func (r Rule) AssembleInPlace(parameters []*ir.Variable) (*ir.Body, []*logic.Assertion) {
	return r.assemble(parameters, mover{})
}

// AssembleCopy is AssembleInPlace for a rule that others share, and that now stands shift tokens later. It leaves the rule as it is.
func (r Rule) AssembleCopy(parameters []*ir.Variable, shift int32) (*ir.Body, []*logic.Assertion) {
	return r.assemble(parameters, newMover(shift))
}

func (r Rule) assemble(parameters []*ir.Variable, move mover) (*ir.Body, []*logic.Assertion) {
	a := &assembler{mover: move}
	a.variables, a.innermost = slices.Clip(parameters), &a.whole
	a.start(&ir.Block{}, 0)
	a.run(r)
	a.closeCleanups()
	a.finishGotos()
	for _, each := range a.temporaries {
		each.Slot += len(a.variables)
	}
	return &ir.Body{
		Blocks: tidy(a.inOrder(), a.loops), Variables: a.variables, Slots: len(a.variables) + a.mostLive,
		Loops: a.loops, Calls: a.whole.calls.List, WrittenGlobals: a.whole.globals.List,
	}, a.invariants
}

func (a *assembler) run(r Rule) {
	outer := a.labeled
	a.labeled = make([]*ir.Block, r.labels)
	for _, next := range r.steps {
		next.assemble(a)
	}
	a.labeled = outer
}

func (a *assembler) blockAt(at Label) *ir.Block {
	if a.labeled[at] == nil {
		a.labeled[at] = &ir.Block{}
	}
	return a.labeled[at]
}

func (s Emit) assemble(a *assembler)    { a.emit(a.instruction(s.Instruction)) }
func (s Start) assemble(a *assembler)   { a.start(a.blockAt(s.Label), s.Live) }
func (s jump) assemble(a *assembler)    { a.jump(a.blockAt(s.Label)) }
func (s Suspend) assemble(a *assembler) { a.labeled[s.Label], a.block = a.open(), nil }
func (s Resume) assemble(a *assembler)  { a.block = a.labeled[s.Label] }

func (s *Branch) assemble(a *assembler) {
	made := &ir.Branch{Site: a.site(s.Site), Text: s.Text, Condition: a.expr(s.Condition), Then: a.blockAt(s.Yes), Else: a.blockAt(s.No)}
	if s.Decides {
		made.Decides = a.innermost.loop
	}
	a.end(made)
}

func (s Exit) assemble(a *assembler) {
	if a.block != nil {
		a.end(a.returning(s.Return))
	}
}

func (s Include) assemble(a *assembler) {
	a.shift += s.Shift
	a.run(*s.Rule)
	a.shift -= s.Shift
}

func (s Assert) assemble(a *assembler) { a.emit(&ir.Assert{Assertion: a.assertion(s.Annotated)}) }
func (s Assume) assemble(a *assembler) { a.emit(&ir.Assume{Assertion: a.assertion(s.Annotated)}) }

func (s Use) assemble(a *assembler) {
	made := *s.Meaning
	made.Readings = a.readings(made.Readings, s.Locals)
	a.emit(&ir.Use{Lemma: &made})
}

func (a *assembler) assertion(checked Annotated[logic.Assertion]) *logic.Assertion {
	if checked.Meaning == nil {
		return nil
	}
	made := *checked.Meaning.Moved(a.shift)
	made.Readings = a.readings(made.Readings, checked.Locals)
	return &made
}

func (a *assembler) readings(readings []logic.Reading, locals []*ir.Variable) []logic.Reading {
	if locals != nil {
		readings = slices.Clone(readings)
	}
	for i, local := range locals {
		if local != nil {
			readings[i].Slot = a.variable(local).Slot
		}
	}
	return readings
}

func (s *OpenBlock) assemble(a *assembler) {
	if a.outerScopes = append(a.outerScopes, a.scope); s.HasObjects {
		OpenScope{s.Live}.assemble(a)
	}
}

func (s OpenScope) assemble(a *assembler) {
	inner := &ir.Scope{Parent: a.scope, Depth: 1}
	if a.scope != nil {
		inner.Depth += a.scope.Depth
	}
	a.moveTo(inner, s.Live)
}

func (s CloseBlock) assemble(a *assembler) {
	a.closeCleanups()
	if outer := pop(&a.outerScopes); outer != a.scope {
		a.moveTo(outer, s.Live)
	}
}

func (s Declare) assemble(a *assembler) {
	var scope *ir.Scope
	switch s.Lifetime {
	case InnermostScope:
		scope = a.scope
	case OutsideBlock:
		scope = a.outerScopes[len(a.outerScopes)-1]
	case OutermostScope:
		for scope = a.scope; scope.Parent != nil; {
			scope = scope.Parent
		}
	}
	a.add(a.newVariable(s.Variable), scope)
}

func (s temporary) assemble(a *assembler) {
	made := a.newVariable(s.Variable)
	made.Slot = s.height
	a.temporaries, a.mostLive = append(a.temporaries, made), max(a.mostLive, s.height+1)
}

func (s Alias) assemble(a *assembler) { a.copies[s.Earlier] = a.variable(s.Current) }

func (s Expire) assemble(a *assembler) {
	if variable := a.variable(s.Variable); a.block != nil && a.scope != nil && slices.Contains(a.scope.Variables, variable) {
		a.emit(&ir.Declare{Variable: variable})
	}
}

func (s Literal) assemble(a *assembler) {
	if a.literalCounts == nil {
		a.literalCounts = map[string]int{}
	}
	a.literalCounts[s.Bytes]++
	a.newLiteral(s.StringAddress).Identity = s.Holder + "." + strconv.Itoa(a.literalCounts[s.Bytes])
}

func (s Writes) assemble(a *assembler) {
	for at, variable := a.innermost, a.variable(s.Variable); at.loop != nil && at.variables.Add(variable); {
		at = at.outer
	}
}

func (s WritesGlobal) assemble(a *assembler) {
	for at := a.innermost; at != nil && at.globals.Add(s.Ref); {
		at = at.outer
	}
}

func (s Calls) assemble(a *assembler) {
	for at := a.innermost; at != nil && at.calls.Add(s.Callee); {
		at = at.outer
	}
}

func pop[T comparable](stack *[]T) T {
	last := (*stack)[len(*stack)-1]
	*stack = (*stack)[:len(*stack)-1]
	return last
}
