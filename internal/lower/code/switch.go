package code

import (
	"cmp"

	"floyd/internal/ctype"
	"floyd/internal/ir"
	"floyd/internal/lower/declare"
	"floyd/internal/lower/fold"
	"floyd/internal/lower/nonlocal"
	"floyd/internal/lower/quote"
	"floyd/internal/lower/rule"
	"floyd/internal/syntax"
)

// A tagType is that of the value that a switch compares. A wide bit-field's has fewer bits than its scalar.
type tagType struct {
	scalar ctype.Scalar
	bits   int64
}

// converted returns a constant as one of the type.
func (t tagType) converted(value operand) ir.Expr {
	constant := fold.Convert(&ir.Convert{From: value.typ.Scalar, To: t.scalar, Operand: value.expr}, true)
	if spare := 8*t.scalar.Size() - t.bits; spare > 0 {
		for _, shift := range [...]ir.Operator{ir.ShiftLeft, ir.ShiftRight} {
			constant = fold.Binary(&ir.Binary{Operator: shift, Scalar: t.scalar, Left: constant, Right: fold.Integer(spare, t.scalar)}, true)
		}
	}
	return constant
}

// switchStatement lowers the tag and the body. The assembler makes the comparisons that lead into it.
func (l *Lowerer) switchStatement(s *syntax.SwitchStmt) {
	live := l.Live
	tag, exit := l.switchTag(s.Tag), l.NewLabel()
	l.Add(&rule.EnterSwitch{Site: l.Site(s), Tag: tag.expr, Scalar: tag.typ.Scalar, Text: quote.Text(tag.at), Exit: exit, Live: l.Live})
	l.Live = live

	outer, outerTag, outerBarriers, couldBreak, outerNonlocal := l.cases, l.tag, l.switchBarriers, l.canBreak, l.Nonlocal
	l.cases, l.tag, l.switchBarriers, l.canBreak, l.Nonlocal = &nonlocal.Cases{Tag: tag.typ.Scalar}, tagType{tag.typ.Scalar, tag.precision()}, l.barriers, true, nonlocal.Hash{}
	l.substatement(s.Body)
	l.cases.Check(&l.Checker)
	outerNonlocal.Enclose(nonlocal.SwitchBody, l.Nonlocal, l.barriers)
	l.cases, l.tag, l.switchBarriers, l.canBreak, l.Nonlocal = outer, outerTag, outerBarriers, couldBreak, outerNonlocal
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
	tag = l.promoted(tag)
	tag.expr = l.computed(tag.expr, tag.typ.Scalar, e)
	return tag
}

func (l *Lowerer) placeCase(s *syntax.CaseStmt) {
	if l.cases == nil {
		l.Errorf(s, "'case' and 'default' must be inside a switch")
		return
	}
	if l.barriers > l.switchBarriers {
		l.Errorf(s, "the switch would jump into %s", cmp.Or(l.labels.Barrier, &nonlocal.Barrier{}).Around)
	}
	made := rule.PlaceCase{IsDefault: s.Value == nil, Live: int32(l.Live)}
	if l.hasLabels = true; made.IsDefault {
		if l.cases.HasDefault {
			l.Errorf(s, "this switch already has a default")
		}
		l.cases.HasDefault = true
		l.Nonlocal.Add(nonlocal.DefaultPlaced, "")
	} else if made.Values, made.Refused = l.caseValues(s); made.Values != nil && !l.cases.Add(made.Values, &l.Nonlocal) {
		made.Values = nil
	}
	l.Broken = l.Broken || made.Refused == declare.InvalidType.Feature()
	l.Add(made)
}

// caseValues returns nil for values that a refused feature keeps from being known.
func (l *Lowerer) caseValues(s *syntax.CaseStmt) (values *rule.CaseValues, refused string) {
	values = &rule.CaseValues{Site: l.Site(s), LowText: quote.Text(s.Value)}
	values.Low, refused = l.caseValue(s.Value)
	if values.High = values.Low; s.Last != nil && refused == "" {
		values.High, refused = l.caseValue(s.Last)
		values.HighText = quote.Text(s.Last)
	}
	if refused != "" {
		return nil, refused
	}
	return values, ""
}

// caseValue returns a constant of the tag's type.
func (l *Lowerer) caseValue(e syntax.Expr) (constant ir.Expr, refused string) {
	value, refused := l.integerConstant(e)
	switch {
	case value.expr != nil:
		return l.tag.converted(value), ""
	case refused == "":
		l.Errorf(e, "a case's value must be an integer constant")
	}
	return nil, cmp.Or(refused, declare.InvalidType.Feature())
}
