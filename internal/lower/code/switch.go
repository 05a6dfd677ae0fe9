package code

import (
	"cmp"
	"slices"

	"floyd/internal/ctype"
	"floyd/internal/diag"
	"floyd/internal/ir"
	"floyd/internal/lower/declare"
	"floyd/internal/lower/fold"
	"floyd/internal/lower/quote"
	"floyd/internal/lower/rule"
	"floyd/internal/syntax"
)

// A selection holds the cases of an open switch.
type selection struct {
	cases      []*rule.CaseValues
	hasDefault bool
}

// switchStatement lowers the tag and the body. The assembler makes the comparisons that lead into it.
func (l *Lowerer) switchStatement(s *syntax.SwitchStmt) {
	live := l.Live
	tag, exit := l.switchTag(s.Tag), l.NewLabel()
	l.Add(&rule.EnterSwitch{Site: l.Site(s), Tag: tag.expr, Scalar: tag.typ.Scalar, Text: quote.Text(tag.at), Exit: exit, Live: l.Live})
	l.Live = live

	outer, outerTag, couldBreak, outerNonlocal := l.selection, l.tag, l.canBreak, l.nonlocal
	l.selection, l.tag, l.canBreak, l.nonlocal = &selection{}, tag.typ.Scalar, true, nonlocal{}
	outerBarriers := l.switchBarriers
	l.switchBarriers = l.barriers
	l.substatement(s.Body)
	l.switchBarriers = outerBarriers
	l.checkCases()
	outerNonlocal.enclose(switchBody, l.nonlocal)
	l.selection, l.tag, l.canBreak, l.nonlocal = outer, outerTag, couldBreak, outerNonlocal
	l.Add(rule.LeaveSwitch{})
	l.Start(exit)
}

// switchTag returns a value that is promoted, and cheap to read again.
func (l *Lowerer) switchTag(e syntax.Expr) (tag operand) {
	l.sequenced(func() { tag = l.value(e) })
	switch {
	case tag.isUnmodelled():
		return l.unreached(e, l.File.Target.Long)
	case tag.typ.Kind != ctype.Integer:
		l.Errorf(e, "a switch needs an integer, not '%s'", tag.typ)
		return l.unreached(e, l.File.Target.Long)
	}
	tag = l.convert(tag, l.File.Target.Promoted(tag.typ))
	tag.expr = l.computed(tag.expr, tag.typ.Scalar, e)
	return tag
}

func (l *Lowerer) placeCase(s *syntax.CaseStmt) {
	if l.selection == nil {
		l.Errorf(s, "'case' and 'default' must be inside a switch")
		return
	}
	if l.barriers > l.switchBarriers {
		l.Errorf(s, "the switch would jump into %s", cmp.Or(l.barrier, &barrier{}).around)
	}
	made := rule.PlaceCase{IsDefault: s.Value == nil, Live: int32(l.Live)}
	if l.hasLabels = true; made.IsDefault {
		if l.selection.hasDefault {
			l.Errorf(s, "this switch already has a default")
		}
		l.selection.hasDefault = true
		l.nonlocal.add(defaultPlaced, "")
	} else if made.Values, made.Refused = l.caseValues(s); made.Values != nil {
		l.selection.cases = append(l.selection.cases, made.Values)
		l.nonlocal.add(casePlaced, "", append(appendBits(appendBits(nil, made.Values.Low), made.Values.High), int64(l.tag))...)
	}
	l.Broken = l.Broken || made.Refused == declare.InvalidType.Feature()
	l.Add(made)
}

func appendBits(words []int64, constant ir.Expr) []int64 {
	if wide, isWide := constant.(*ir.WideConstant); isWide {
		return append(words, int64(wide.High), int64(wide.Low))
	}
	return append(words, constant.(*ir.Constant).Value)
}

// caseValues returns nil for an empty range, and for values that a refused feature keeps from being known.
func (l *Lowerer) caseValues(s *syntax.CaseStmt) (values *rule.CaseValues, refused string) {
	values = &rule.CaseValues{Site: l.Site(s), LowText: quote.Text(s.Value)}
	values.Low, refused = l.caseValue(s.Value)
	if values.High = values.Low; s.Last != nil && refused == "" {
		values.High, refused = l.caseValue(s.Last)
		values.HighText = quote.Text(s.Last)
	}
	if refused != "" || l.isLess(values.High, values.Low) {
		return nil, refused
	}
	return values, ""
}

// caseValue returns a constant of the tag's type.
func (l *Lowerer) caseValue(e syntax.Expr) (constant ir.Expr, refused string) {
	value, refused := l.integerConstant(e)
	switch {
	case value.expr != nil:
		return fold.Convert(&ir.Convert{From: value.typ.Scalar, To: l.tag, Operand: value.expr}, true), ""
	case refused == "":
		l.Errorf(e, "a case's value must be an integer constant")
	}
	return nil, cmp.Or(refused, declare.InvalidType.Feature())
}

func (s surroundings) isLess(left, right ir.Expr) bool {
	return !fold.IsZero(fold.Binary(&ir.Binary{Operator: ir.Less, Scalar: s.tag, Left: left, Right: right}, true))
}

func (l *Lowerer) checkCases() {
	sorted := l.selection.cases
	slices.SortStableFunc(sorted, func(left, right *rule.CaseValues) int {
		return int(fold.Truth(l.isLess(right.Low, left.Low)) - fold.Truth(l.isLess(left.Low, right.Low)))
	})
	for i := 1; i < len(sorted); i++ {
		if !l.isLess(sorted[i-1].High, sorted[i].Low) {
			l.Report(diag.Finding{Code: diag.Type, Message: "this switch already has a case for " + sorted[i].LowText, Site: sorted[i].Site})
		}
	}
}
