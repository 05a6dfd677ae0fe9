package code

import (
	"floyd/internal/lower/rule"
	"floyd/internal/lower/synthesized"
	"floyd/internal/syntax"
)

// whileLoop lowers a while, or a for after its initialiser. The condition and the step may be nil.
func (l *Lowerer) whileLoop(at syntax.Stmt, invariants []*syntax.Annotation, condition, step syntax.Expr, body syntax.Stmt) {
	l.loop(at, invariants, func(head, exit rule.Label) (isEndless bool) {
		if isEndless = condition == nil; !isEndless {
			inside := l.NewLabel()
			isEndless = l.branch(condition, rule.Fork{Yes: inside, No: exit, Decides: true})
			l.Start(inside)
		}
		l.loopBody(body, exit)
		if step != nil {
			live := l.Live
			l.effect(step)
			l.Live = live
		}
		l.Jump(head)
		return isEndless
	})
}

func (l *Lowerer) doLoop(s *syntax.DoStmt) {
	l.loop(s, s.Invariants, func(head, exit rule.Label) bool {
		l.loopBody(s.Body, exit)
		return l.branch(s.Cond, rule.Fork{Yes: head, No: exit, Decides: true})
	})
}

// loop lowers what all loops have in common. One with an invariant is a task, which takes in those inside it.
func (l *Lowerer) loop(at syntax.Stmt, invariants []*syntax.Annotation, iteration func(head, exit rule.Label) (isEndless bool)) {
	entry, exit := &rule.EnterLoop{Site: l.Site(at), Head: rule.Start{Label: l.NewLabel(), Live: int32(l.Live)}}, l.NewLabel()
	l.Loops++
	task, earlierTasks, outerDepth := synthesized.LoopTask{Number: l.Loops, Site: entry.Site}, len(l.Tasks), l.loopDepth
	l.Add(entry)
	if l.loopDepth = l.Depth; len(invariants) > 0 {
		entry.Invariant = l.assertion(invariants...)
	}
	if entry.Endless = iteration(entry.Head.Label, exit); entry.Invariant.Meaning != nil {
		l.Tasks = append(l.Tasks[:earlierTasks], task)
	}
	l.loopDepth = outerDepth
	l.Add(rule.LeaveLoop{})
	l.Start(exit)
}

func (l *Lowerer) loopBody(body syntax.Stmt, exit rule.Label) {
	couldBreak, couldContinue := l.canBreak, l.canContinue
	l.canBreak, l.canContinue = true, true
	l.Add(rule.EnterBody{Exit: exit})
	l.substatement(body)
	l.Add(rule.LeaveBody{Live: int32(l.Live)})
	l.canBreak, l.canContinue = couldBreak, couldContinue
}
