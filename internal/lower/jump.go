package lower

import (
	"maps"

	"floyd/internal/diag"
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

func (l *lowerer) jumpOrLabel(s syntax.Stmt) {
	for {
		switch inner := s.(type) {
		case *syntax.LabeledStmt:
			l.placeLabel(inner)
			s = inner.Body
		case *syntax.CaseStmt:
			l.placeCase(inner)
			s = inner.Body
		case *syntax.BreakStmt:
			l.leave(breakOut{}, l.canBreak, inner, "'break' must be inside a loop or a switch")
			return
		case *syntax.ContinueStmt:
			l.leave(continueLoop{}, l.canContinue, inner, "'continue' must be inside a loop")
			return
		case *syntax.GotoStmt:
			l.gotos, l.namesLabels = append(l.gotos, pendingGoto{l.site(inner), inner.Label}), true
			l.nonlocal.add(labelUsed, inner.Label)
			l.add(goTo{l.site(inner), inner.Label})
			return
		case *syntax.EmptyStmt, nil:
			return
		default:
			l.statement(s)
			return
		}
	}
}

func (l *lowerer) leave(way step, isAllowed bool, at syntax.Node, misplaced string) {
	if isAllowed {
		l.add(way)
	} else {
		l.errorf(at, "%s", misplaced)
	}
}

func (l *lowerer) placeLabel(s *syntax.LabeledStmt) {
	if l.defined[s.Label] {
		l.errorf(s, "the label '%s' is already defined", s.Label)
		return
	}
	if l.defined == nil {
		l.defined = map[string]bool{}
	}
	l.defined[s.Label], l.hasLabels, l.namesLabels = true, true, true
	l.nonlocal.add(labelPlaced, s.Label)
	l.add(placeLabel{s.Label, int32(l.live)})
}

// checkGotos runs when the whole body has been lowered.
func (l *lowerer) checkGotos() {
	for _, pending := range l.gotos {
		if !l.defined[pending.name] && len(l.findings) < mostFindings {
			message := "unknown label '" + pending.name + "'" + diag.Suggest(pending.name, maps.Keys(l.defined))
			l.report(diag.Finding{Code: diag.Type, Message: message, Site: pending.site})
		}
	}
}
