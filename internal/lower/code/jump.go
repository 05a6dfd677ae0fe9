package code

import (
	"floyd/internal/lower/nonlocal"
	"floyd/internal/lower/rule"
	"floyd/internal/syntax"
)

// jumps holds what it takes to find the errors in labels, gotos and cases. It sees only the code that is lowered anew.
type jumps struct {
	labels nonlocal.Labels
	// cases is nil outside of a switch.
	cases *nonlocal.Cases
}

// raiseBarrier keeps jumps out of the rest of the innermost block.
func (l *Lowerer) raiseBarrier(around string) {
	l.labels.Barrier, l.barriers = &nonlocal.Barrier{Outer: l.labels.Barrier, Around: around}, l.barriers+1
}

func (l *Lowerer) jumpOrLabel(s syntax.Stmt) {
	for {
		switch inner := s.(type) {
		case *syntax.LabeledStmt:
			l.placeLabel(inner)
			s = inner.Body
		case *syntax.CaseStmt:
			l.placeCase(inner)
			s = inner.Body
		case *syntax.BreakStmt:
			l.leave(rule.BreakOut{}, l.canBreak, inner, "'break' must be inside a loop or a switch")
			return
		case *syntax.ContinueStmt:
			l.leave(rule.ContinueLoop{}, l.canContinue, inner, "'continue' must be inside a loop")
			return
		case *syntax.GotoStmt:
			l.Add(rule.GoTo{Site: l.Site(inner), Name: l.noteGoto(inner.Label, inner)})
			return
		case *syntax.EmptyStmt, nil:
			return
		default:
			l.statement(s)
			return
		}
	}
}

func (l *Lowerer) leave(way rule.Step, isAllowed bool, at syntax.Node, misplaced string) {
	if isAllowed {
		l.Add(way)
	} else {
		l.Errorf(at, "%s", misplaced)
	}
}

// noteGoto returns the function's name for the label.
func (l *Lowerer) noteGoto(written string, at syntax.Node) string {
	name := l.labelNamed(written)
	l.labels.GoTo(nonlocal.Mention{Name: name, Site: l.Site(at)})
	l.namesLabels = true
	l.noteLabel(nonlocal.LabelUsed, name)
	return name
}

func (l *Lowerer) placeLabel(s *syntax.LabeledStmt) {
	name := l.labelNamed(s.Label)
	if !l.labels.Place(name) {
		l.Errorf(s, "the label '%s' is already defined", s.Label)
		return
	}
	l.hasLabels, l.namesLabels = true, true
	l.noteLabel(nonlocal.LabelPlaced, name)
	l.Add(rule.PlaceLabel{Name: name, Live: int32(l.Live)})
}

// noteLabel leaves out code that is not evaluated, whose labels and gotos are not the function's.
func (l *Lowerer) noteLabel(kind nonlocal.Kind, name string) {
	if !l.detached {
		l.Nonlocal.Add(kind, name, int64(l.barriers))
	}
}
