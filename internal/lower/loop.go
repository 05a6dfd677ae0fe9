package lower

import (
	"floyd/internal/ir"
	"floyd/internal/syntax"
)

// whileLoop lowers a while, or a for after its initialiser. The condition and the step may be nil.
func (l *lowerer) whileLoop(at syntax.Stmt, invariants []*syntax.Annotation, condition, step syntax.Expr, body syntax.Stmt) {
	loop, exit := l.enterLoop(at, invariants), &ir.Block{}
	if loop.Endless = condition == nil; !loop.Endless {
		inside := &ir.Block{}
		loop.Endless = l.branch(condition, fork{yes: inside, no: exit, decides: loop})
		l.start(inside)
	}
	l.loopBody(body, exit)
	if step != nil {
		live := l.live
		l.effect(step)
		l.live = live
	}
	l.jump(loop.Head)
	l.leaveLoop(exit)
}

func (l *lowerer) doLoop(s *syntax.DoStmt) {
	loop, exit := l.enterLoop(s, s.Invariants), &ir.Block{}
	l.loopBody(s.Body, exit)
	loop.Endless = l.branch(s.Cond, fork{yes: loop.Head, no: exit, decides: loop})
	l.leaveLoop(exit)
}

func (l *lowerer) enterLoop(at syntax.Stmt, invariants []*syntax.Annotation) *ir.Loop {
	loop := &ir.Loop{Site: l.site(at), Number: len(l.loops) + 1, Parent: l.innermost.loop, Head: &ir.Block{}}
	l.loops = append(l.loops, loop)
	l.innermost = &footprint{outer: l.innermost, loop: loop}
	l.start(loop.Head)
	l.pinned = loop.Head
	if len(invariants) > 0 {
		loop.Invariant = l.assertion(invariants...)
	}
	return loop
}

func (l *lowerer) loopBody(body syntax.Stmt, exit *ir.Block) {
	outerBreak, outerContinue := l.breaks, l.continues
	next := &landing{block: &ir.Block{}}
	l.breaks, l.continues = &landing{block: exit}, next
	l.substatement(body)
	l.breaks, l.continues = outerBreak, outerContinue
	if next.used {
		l.start(next.block)
	}
}

func (l *lowerer) leaveLoop(exit *ir.Block) {
	inner := l.innermost
	inner.loop.Written, inner.loop.WrittenGlobals, inner.loop.Calls = inner.variables.list, inner.globals.list, inner.calls.list
	l.innermost = inner.outer
	l.start(exit)
}
