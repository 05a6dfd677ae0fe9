package rule

import (
	"cmp"

	"floyd/internal/ctype"
	"floyd/internal/diag"
	"floyd/internal/ir"
	"floyd/internal/lower/fold"
)

// destinations holds where break, continue, case and goto lead. The innermost of each is the last.
type destinations struct {
	breaks []*ir.Block
	// continues has nil for a loop that no continue has needed a block of yet.
	continues []*ir.Block
	switches  []*openSwitch
	named     map[string]*namedBlock
	gotos     []madeGoto
}

type openSwitch struct {
	*EnterSwitch
	// first makes the first comparison, and otherwise is the default's block, or nil.
	first, otherwise *ir.Block
	cases            []madeCase
	// refused names what keeps the switch from being modelled, if anything.
	refused string
}

type madeCase struct {
	CaseValues
	block *ir.Block
}

type namedBlock struct {
	ir.Block
	placed bool
}

type madeGoto struct {
	site diag.Site
	from *ir.Block
	to   *namedBlock
}

func (s *EnterLoop) assemble(a *assembler) {
	loop := &ir.Loop{Site: a.site(s.Site), Number: len(a.loops) + 1, Parent: a.innermost.loop, Head: a.blockAt(s.Head.Label), Endless: s.Endless}
	a.loops, a.invariants = append(a.loops, loop), append(a.invariants, a.assertion(s.Invariant))
	a.innermost = &footprint{outer: a.innermost, loop: loop}
	s.Head.assemble(a)
	a.pinned = loop.Head
}

func (s EnterBody) assemble(a *assembler) {
	a.breaks, a.continues = append(a.breaks, a.blockAt(s.Exit)), append(a.continues, nil)
}

func (s LeaveBody) assemble(a *assembler) {
	pop(&a.breaks)
	if next := pop(&a.continues); next != nil {
		a.start(next, s.Live)
	}
}

func (LeaveLoop) assemble(a *assembler) {
	inner := a.innermost
	inner.loop.Written, inner.loop.WrittenGlobals, inner.loop.Calls = inner.variables.List, inner.globals.List, inner.calls.List
	a.innermost = inner.outer
}

func (BreakOut) assemble(a *assembler) { a.jump(a.breaks[len(a.breaks)-1]) }

func (ContinueLoop) assemble(a *assembler) {
	next := &a.continues[len(a.continues)-1]
	if *next == nil {
		*next = &ir.Block{}
	}
	a.jump(*next)
}

func (s *EnterSwitch) assemble(a *assembler) {
	a.switches = append(a.switches, &openSwitch{EnterSwitch: s, first: a.open()})
	a.block, a.breaks = nil, append(a.breaks, a.blockAt(s.Exit))
}

func (s PlaceCase) assemble(a *assembler) {
	open, block := a.switches[len(a.switches)-1], &ir.Block{}
	a.start(block, s.Live)
	switch open.refused = cmp.Or(s.Refused, open.refused); {
	case s.IsDefault:
		open.otherwise = block
	case s.Values != nil:
		made := madeCase{*s.Values, block}
		made.Site = a.site(made.Site)
		open.cases = append(open.cases, made)
	}
}

// assemble ends the switch's first block with a chain of comparisons, one for each case.
func (LeaveSwitch) assemble(a *assembler) {
	open, after := pop(&a.switches), pop(&a.breaks)
	a.jump(after)
	if a.block = open.first; open.refused != "" {
		a.emit(Refusal(a.site(open.Site), open.refused))
	}
	if a.tests == nil {
		a.tests = map[*ir.Block][]*ir.Block{}
	}
	otherwise, tag := cmp.Or(open.otherwise, after), a.expr(open.Tag)
	for i, each := range open.cases {
		next := otherwise
		if i < len(open.cases)-1 {
			next = &ir.Block{Scope: open.first.Scope, Loop: open.first.Loop, LiveTemporaries: open.Live}
			a.tests[open.first] = append(a.tests[open.first], next)
		}
		condition, text := open.condition(tag, each.CaseValues)
		if a.end(&ir.Branch{Site: each.Site, Text: text, Condition: condition, Then: each.block, Else: next}); next != otherwise {
			a.block = next
		}
	}
	a.jump(otherwise)
}

func (s *EnterSwitch) condition(tag ir.Expr, values CaseValues) (ir.Expr, string) {
	compare := func(operator ir.Operator, bound ir.Expr) ir.Expr {
		return fold.Binary(&ir.Binary{Site: values.Site, Operator: operator, Scalar: s.Scalar, Left: tag, Right: bound}, false)
	}
	if values.HighText == "" {
		return compare(ir.Equal, values.Low), s.Text + " == " + values.LowText
	}
	both := &ir.Binary{Site: values.Site, Operator: ir.BitAnd, Scalar: ctype.Int32, Left: compare(ir.GreaterEqual, values.Low), Right: compare(ir.LessEqual, values.High)}
	return fold.Binary(both, false), s.Text + " >= " + values.LowText + " && " + s.Text + " <= " + values.HighText
}

func (a *assembler) blockNamed(name string) *namedBlock {
	if a.named == nil {
		a.named = map[string]*namedBlock{}
	}
	if a.named[name] == nil {
		a.named[name] = &namedBlock{}
	}
	return a.named[name]
}

func (s PlaceLabel) assemble(a *assembler) {
	target := a.blockNamed(s.Name)
	a.start(&target.Block, s.Live)
	target.placed, a.pinned = true, &target.Block
}

func (s GoTo) assemble(a *assembler) {
	made := madeGoto{a.site(s.Site), a.open(), a.blockNamed(s.Name)}
	a.gotos = append(a.gotos, made)
	a.end(&ir.Jump{Site: made.site, Target: &made.to.Block})
}

// finishGotos runs when all labels are placed. A goto without one has been reported.
func (a *assembler) finishGotos() {
	for _, made := range a.gotos {
		if !made.to.placed {
			made.from.Exit = &ir.Return{Site: made.site}
		}
	}
}
