package code

import (
	"maps"

	"floyd/internal/diag"
	"floyd/internal/lower/rule"
	"floyd/internal/syntax"
)

// jumps holds what it takes to find the errors in labels, gotos and cases. It sees only the code that is lowered anew.
type jumps struct {
	selection *selection
	defined   map[string]bool
	gotos     []pendingGoto
}

// A pendingGoto is checked once all labels are placed.
type pendingGoto struct {
	site diag.Site
	name string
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
			l.gotos, l.namesLabels = append(l.gotos, pendingGoto{l.Site(inner), inner.Label}), true
			l.noteLabel(labelUsed, inner.Label)
			l.Add(rule.GoTo{Site: l.Site(inner), Name: inner.Label})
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

func (l *Lowerer) placeLabel(s *syntax.LabeledStmt) {
	if l.defined[s.Label] {
		l.Errorf(s, "the label '%s' is already defined", s.Label)
		return
	}
	if l.defined == nil {
		l.defined = map[string]bool{}
	}
	l.defined[s.Label], l.hasLabels, l.namesLabels = true, true, true
	l.noteLabel(labelPlaced, s.Label)
	l.Add(rule.PlaceLabel{Name: s.Label, Live: int32(l.Live)})
}

// noteLabel leaves out code that is not evaluated, whose labels and gotos are not the function's.
func (l *Lowerer) noteLabel(kind nonlocalKind, name string) {
	if !l.detached {
		l.nonlocal.add(kind, name)
	}
}

// checkGotos runs when the whole body has been lowered.
func (l *Lowerer) checkGotos() {
	for _, pending := range l.gotos {
		if !l.defined[pending.name] && l.MayReport() {
			message := "unknown label '" + pending.name + "'" + diag.Suggest(pending.name, maps.Keys(l.defined))
			l.Report(diag.Finding{Code: diag.Type, Message: message, Site: pending.site})
		}
	}
}
