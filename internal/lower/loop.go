package lower

import "floyd/internal/syntax"

// whileLoop lowers a while, or a for after its initialiser. The condition and the step may be nil.
func (l *lowerer) whileLoop(at syntax.Stmt, invariants []*syntax.Annotation, condition, step syntax.Expr, body syntax.Stmt) {
	l.loop(at, invariants, func(head, exit label) (isEndless bool) {
		if isEndless = condition == nil; !isEndless {
			inside := l.newLabel()
			isEndless = l.branch(condition, fork{yes: inside, no: exit, decides: true})
			l.start(inside)
		}
		l.loopBody(body, exit)
		if step != nil {
			live := l.live
			l.effect(step)
			l.live = live
		}
		l.jump(head)
		return isEndless
	})
}

func (l *lowerer) doLoop(s *syntax.DoStmt) {
	l.loop(s, s.Invariants, func(head, exit label) bool {
		l.loopBody(s.Body, exit)
		return l.branch(s.Cond, fork{yes: head, no: exit, decides: true})
	})
}

// loop lowers what all loops have in common. One with an invariant is a task, which takes in those inside it.
func (l *lowerer) loop(at syntax.Stmt, invariants []*syntax.Annotation, iteration func(head, exit label) (isEndless bool)) {
	entry, exit := &enterLoop{site: l.site(at), head: start{l.newLabel(), int32(l.live)}}, l.newLabel()
	l.loops++
	task, earlierTasks, wasInLoop := LoopTask{l.loops, entry.site}, len(l.tasks), l.inLoop
	l.add(entry)
	if l.inLoop = true; len(invariants) > 0 {
		entry.invariant = l.assertion(invariants...)
	}
	if entry.endless = iteration(entry.head.label, exit); entry.invariant.meaning != nil {
		l.tasks = append(l.tasks[:earlierTasks], task)
	}
	l.inLoop = wasInLoop
	l.add(leaveLoop{})
	l.start(exit)
}

func (l *lowerer) loopBody(body syntax.Stmt, exit label) {
	couldBreak, couldContinue := l.canBreak, l.canContinue
	l.canBreak, l.canContinue = true, true
	l.add(enterBody{exit})
	l.substatement(body)
	l.add(leaveBody{int32(l.live)})
	l.canBreak, l.canContinue = couldBreak, couldContinue
}
