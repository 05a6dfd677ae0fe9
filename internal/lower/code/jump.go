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
	// defined holds the innermost barrier around each label, and barrier is that around the statement at hand.
	defined map[string]*barrier
	barrier *barrier
	gotos   []pendingGoto
}

// A pendingGoto is checked once all labels are placed.
type pendingGoto struct {
	site    diag.Site
	name    string
	barrier *barrier
}

// A barrier stands around code that no jump may enter.
type barrier struct {
	outer *barrier
	// around says what the code is.
	around string
}

// raiseBarrier guards the rest of the innermost block.
func (l *Lowerer) raiseBarrier(around string) {
	l.barrier, l.barriers = &barrier{l.barrier, around}, l.barriers+1
}

// isInside holds of any barrier if the other is nil.
func (b *barrier) isInside(other *barrier) bool {
	for b != other && b != nil {
		b = b.outer
	}
	return b == other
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
	l.gotos, l.namesLabels = append(l.gotos, pendingGoto{l.Site(at), name, l.barrier}), true
	l.noteLabel(labelUsed, name)
	return name
}

func (l *Lowerer) placeLabel(s *syntax.LabeledStmt) {
	name := l.labelNamed(s.Label)
	if _, isDefined := l.defined[name]; isDefined {
		l.Errorf(s, "the label '%s' is already defined", s.Label)
		return
	}
	if l.defined == nil {
		l.defined = map[string]*barrier{}
	}
	l.defined[name], l.hasLabels, l.namesLabels = l.barrier, true, true
	l.noteLabel(labelPlaced, name)
	l.Add(rule.PlaceLabel{Name: name, Live: int32(l.Live)})
}

// noteLabel leaves out code that is not evaluated, whose labels and gotos are not the function's.
func (l *Lowerer) noteLabel(kind nonlocalKind, name string) {
	if !l.detached {
		l.nonlocal.add(kind, name, int64(l.barriers))
	}
}

// checkGotos runs when the whole body has been lowered.
func (l *Lowerer) checkGotos() {
	for _, pending := range l.gotos {
		if around := l.checkDefined(pending.name, pending.site); around != nil && l.MayReport() && !pending.barrier.isInside(around) {
			l.Report(diag.Finding{Code: diag.Type, Message: "this goto jumps into " + around.around, Site: pending.site})
		}
	}
}

// checkDefined returns the innermost barrier around a label, or nil.
func (l *Lowerer) checkDefined(name string, site diag.Site) *barrier {
	around, isDefined := l.defined[name]
	if !isDefined && l.MayReport() {
		message := "unknown label '" + asWritten(name) + "'"
		if name == asWritten(name) {
			message += diag.Suggest(name, maps.Keys(l.defined))
		}
		l.Report(diag.Finding{Code: diag.Type, Message: message, Site: site})
	}
	return around
}
