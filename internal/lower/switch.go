package lower

import (
	"cmp"
	"slices"

	"floyd/internal/ctype"
	"floyd/internal/diag"
	"floyd/internal/ir"
	"floyd/internal/syntax"
)

// A selection holds the cases of an open switch.
type selection struct {
	cases      []*caseValues
	hasDefault bool
}

// switchStatement lowers the tag and the body. The assembler makes the comparisons that lead into it.
func (l *lowerer) switchStatement(s *syntax.SwitchStmt) {
	live := l.live
	tag, exit := l.switchTag(s.Tag), l.newLabel()
	l.add(&enterSwitch{site: l.site(s), tag: tag.expr, scalar: tag.typ.Scalar, text: sourceText(tag.at), exit: exit, live: l.live})
	l.live = live

	outer, outerTag, couldBreak := l.selection, l.tag, l.canBreak
	l.selection, l.tag, l.canBreak = &selection{}, tag.typ.Scalar, true
	l.substatement(s.Body)
	l.checkCases()
	l.selection, l.tag, l.canBreak = outer, outerTag, couldBreak
	l.add(leaveSwitch{})
	l.start(exit)
}

// switchTag returns a value that is promoted, and cheap to read again.
func (l *lowerer) switchTag(e syntax.Expr) (tag operand) {
	l.sequenced(func() { tag = l.value(e) })
	switch {
	case tag.isUnmodelled():
		return l.unreached(e, ctype.Long)
	case tag.typ.Kind != ctype.Integer:
		l.errorf(e, "a switch needs an integer, not '%s'", tag.typ)
		return l.unreached(e, ctype.Long)
	}
	tag = l.convert(tag, tag.typ.Promoted())
	tag.expr = l.computed(tag.expr, tag.typ.Scalar, e)
	return tag
}

func (l *lowerer) placeCase(s *syntax.CaseStmt) {
	if l.selection == nil {
		l.errorf(s, "'case' and 'default' must be inside a switch")
		return
	}
	made := placeCase{isDefault: s.Value == nil, live: int32(l.live)}
	if l.hasLabels = true; made.isDefault {
		if l.selection.hasDefault {
			l.errorf(s, "this switch already has a default")
		}
		l.selection.hasDefault = true
		l.nonlocal.add(defaultPlaced, "")
	} else if made.values, made.refused = l.caseValues(s); made.values != nil {
		l.selection.cases = append(l.selection.cases, made.values)
		l.nonlocal.add(casePlaced, "", made.values.low, made.values.high, int64(l.tag))
	}
	l.broken = l.broken || made.refused == invalidType.Feature()
	l.add(made)
}

// caseValues returns nil for an empty range, and for values that a refused feature keeps from being known.
func (l *lowerer) caseValues(s *syntax.CaseStmt) (values *caseValues, refused string) {
	low := l.constant(s.Value, "a case's value")
	high, highText := low, ""
	if s.Last != nil {
		high, highText = l.constant(s.Last, "a case's value"), sourceText(s.Last)
	}
	if !low.known || !high.known {
		return nil, cmp.Or(low.refused, high.refused)
	}
	values = &caseValues{l.site(s), wrap(low.value, l.tag), wrap(high.value, l.tag), sourceText(s.Value), highText}
	if l.isLess(values.high, values.low) {
		return nil, ""
	}
	return values, ""
}

func (s surroundings) isLess(left, right int64) bool {
	return foldComparison(ir.Less, s.tag, left, right)
}

func (l *lowerer) checkCases() {
	sorted := l.selection.cases
	slices.SortStableFunc(sorted, func(left, right *caseValues) int {
		return int(truth(l.isLess(right.low, left.low)) - truth(l.isLess(left.low, right.low)))
	})
	for i := 1; i < len(sorted); i++ {
		if !l.isLess(sorted[i-1].high, sorted[i].low) {
			l.report(diag.Finding{Code: diag.Type, Message: "this switch already has a case for " + sorted[i].lowText, Site: sorted[i].site})
		}
	}
}
