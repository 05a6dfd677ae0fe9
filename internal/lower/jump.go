package lower

import (
	"maps"

	"floyd/internal/diag"
	"floyd/internal/ir"
	"floyd/internal/syntax"
)

// jumps holds where break, continue, case and goto lead.
type jumps struct {
	breaks, continues *landing
	selection         *selection
	labels            map[string]*label
	gotos             []pendingGoto
	// hasLabels is set from the first label or case on.
	hasLabels bool
}

// A landing is where break or continue leads.
type landing struct {
	block *ir.Block
	used  bool
}

type label struct {
	block  *ir.Block
	placed bool
}

// A pendingGoto is checked once all labels are placed.
type pendingGoto struct {
	*syntax.GotoStmt
	at   fixedNode
	from *ir.Block
}

const jumpIntoInvariant = "a jump into a loop that has an invariant"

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
			l.leave(l.breaks, inner, "'break' must be inside a loop or a switch")
			return
		case *syntax.ContinueStmt:
			l.leave(l.continues, inner, "'continue' must be inside a loop")
			return
		case *syntax.GotoStmt:
			l.gotos = append(l.gotos, pendingGoto{inner, l.fix(inner), l.open()})
			l.end(&ir.Jump{Site: l.site(inner), Target: l.label(inner.Label).block})
			return
		case *syntax.EmptyStmt, nil:
			return
		default:
			l.statement(s)
			return
		}
	}
}

func (l *lowerer) leave(to *landing, at syntax.Node, misplaced string) {
	if to == nil {
		l.errorf(at, "%s", misplaced)
		return
	}
	to.used = true
	l.jump(to.block)
}

func (l *lowerer) label(name string) *label {
	if l.labels == nil {
		l.labels = map[string]*label{}
	}
	if l.labels[name] == nil {
		l.labels[name] = &label{block: &ir.Block{}}
	}
	return l.labels[name]
}

func (l *lowerer) placeLabel(s *syntax.LabeledStmt) {
	target := l.label(s.Label)
	if target.placed {
		l.errorf(s, "the label '%s' is already defined", s.Label)
		return
	}
	l.start(target.block)
	target.placed, l.pinned, l.hasLabels = true, target.block, true
}

// checkGotos runs when the whole body has been lowered.
func (l *lowerer) checkGotos() {
	maps.DeleteFunc(l.labels, func(_ string, target *label) bool { return !target.placed })
	for _, pending := range l.gotos {
		switch target := l.labels[pending.Label]; {
		case target == nil:
			if len(l.findings) < mostFindings {
				l.errorf(pending.at, "unknown label '%s'%s", pending.Label, diag.Suggest(pending.Label, maps.Keys(l.labels)))
			}
			pending.from.Exit = &ir.Return{Site: l.site(pending.at)}
		case bypassesInvariant(pending.from.Loop, target.block.Loop):
			l.block = pending.from
			l.refuse(pending.at, jumpIntoInvariant)
			l.block = nil
		}
	}
}

// bypassesInvariant reports whether a jump between two loops, which may be nil, enters one with an invariant.
func bypassesInvariant(from, to *ir.Loop) bool {
	for to != nil && to != from {
		switch {
		case from != nil && from.Number > to.Number:
			from = from.Parent
		case to.Invariant != nil:
			return true
		default:
			to = to.Parent
		}
	}
	return false
}
