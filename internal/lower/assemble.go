package lower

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
	temporaries []*ir.Variable
	mostLive    int
	// literalCounts counts the strings that have held each text.
	literalCounts map[string]int
	invariants    []*logic.Assertion
	destinations
}

// assemble returns a rule's graph, and the invariants of its loops.
func (r rule) assemble(parameters []*ir.Variable, move mover) (*ir.Body, []*logic.Assertion) {
	a := &assembler{mover: move}
	a.variables, a.innermost = slices.Clip(parameters), &a.whole
	a.start(&ir.Block{}, 0)
	a.run(r)
	a.finishGotos()
	for _, each := range a.temporaries {
		each.Slot += len(a.variables)
	}
	return &ir.Body{
		Blocks: tidy(a.inOrder(), a.loops), Variables: a.variables, Slots: len(a.variables) + a.mostLive,
		Loops: a.loops, Calls: a.whole.calls.list, WrittenGlobals: a.whole.globals.list,
	}, a.invariants
}

func (a *assembler) run(r rule) {
	outer := a.labeled
	a.labeled = make([]*ir.Block, r.labels)
	for _, next := range r.steps {
		next.assemble(a)
	}
	a.labeled = outer
}

func (a *assembler) blockAt(at label) *ir.Block {
	if a.labeled[at] == nil {
		a.labeled[at] = &ir.Block{}
	}
	return a.labeled[at]
}

func (s emit) assemble(a *assembler)    { a.emit(a.instruction(s.Instruction)) }
func (s start) assemble(a *assembler)   { a.start(a.blockAt(s.label), s.live) }
func (s jump) assemble(a *assembler)    { a.jump(a.blockAt(s.label)) }
func (s suspend) assemble(a *assembler) { a.labeled[s.label], a.block = a.open(), nil }
func (s resume) assemble(a *assembler)  { a.block = a.labeled[s.label] }

func (s *branch) assemble(a *assembler) {
	made := &ir.Branch{Site: a.site(s.site), Text: s.text, Condition: a.expr(s.condition), Then: a.blockAt(s.yes), Else: a.blockAt(s.no)}
	if s.decides {
		made.Decides = a.innermost.loop
	}
	a.end(made)
}

func (s exit) assemble(a *assembler) {
	if a.block != nil {
		a.end(a.returning(s.Return))
	}
}

func (s include) assemble(a *assembler) {
	a.shift += s.shift
	a.run(s.rule)
	a.shift -= s.shift
}

func (s assert) assemble(a *assembler) { a.emit(&ir.Assert{Assertion: a.assertion(s.annotated)}) }
func (s assume) assemble(a *assembler) { a.emit(&ir.Assume{Assertion: a.assertion(s.annotated)}) }

func (s use) assemble(a *assembler) {
	made := *s.meaning
	made.Readings = a.readings(made.Readings, s.locals)
	a.emit(&ir.Use{Lemma: &made})
}

func (a *assembler) assertion(checked annotated[logic.Assertion]) *logic.Assertion {
	if checked.meaning == nil {
		return nil
	}
	made := *checked.meaning.Moved(a.shift)
	made.Readings = a.readings(made.Readings, checked.locals)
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

func (s *openBlock) assemble(a *assembler) {
	if a.outerScopes = append(a.outerScopes, a.scope); !s.hasObjects {
		return
	}
	inner := &ir.Scope{Parent: a.scope, Depth: 1}
	if a.scope != nil {
		inner.Depth += a.scope.Depth
	}
	a.moveTo(inner, s.live)
}

func (s closeBlock) assemble(a *assembler) {
	if outer := pop(&a.outerScopes); outer != a.scope {
		a.moveTo(outer, s.live)
	}
}

func (s declare) assemble(a *assembler) {
	var scope *ir.Scope
	switch s.lifetime {
	case innermostScope:
		scope = a.scope
	case outsideBlock:
		scope = a.outerScopes[len(a.outerScopes)-1]
	}
	a.add(a.newVariable(s.Variable), scope)
}

func (s temporary) assemble(a *assembler) {
	made := a.newVariable(s.Variable)
	made.Slot = s.height
	a.temporaries, a.mostLive = append(a.temporaries, made), max(a.mostLive, s.height+1)
}

func (s alias) assemble(a *assembler) { a.copies[s.earlier] = a.variable(s.current) }

func (s expire) assemble(a *assembler) {
	if variable := a.variable(s.Variable); a.block != nil && a.scope != nil && slices.Contains(a.scope.Variables, variable) {
		a.emit(&ir.Declare{Variable: variable})
	}
}

func (s literal) assemble(a *assembler) {
	if a.literalCounts == nil {
		a.literalCounts = map[string]int{}
	}
	a.literalCounts[s.Bytes]++
	a.newLiteral(s.StringAddress).Identity = s.holder + "." + strconv.Itoa(a.literalCounts[s.Bytes])
}

func (s writes) assemble(a *assembler) {
	for at, variable := a.innermost, a.variable(s.Variable); at.loop != nil && at.variables.add(variable); {
		at = at.outer
	}
}

func (s writesGlobal) assemble(a *assembler) {
	for at := a.innermost; at != nil && at.globals.add(s.Ref); {
		at = at.outer
	}
}

func (s calls) assemble(a *assembler) {
	for at := a.innermost; at != nil && at.calls.add(s.Callee); {
		at = at.outer
	}
}
