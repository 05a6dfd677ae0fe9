package lower

import (
	"cmp"
	"slices"

	"floyd/internal/ctype"
	"floyd/internal/ir"
	"floyd/internal/syntax"
)

// A selection is an open switch.
type selection struct {
	// tag is promoted, and cheap to read again.
	tag   operand
	cases []caseLabel
	// otherwise is the default's block, or nil.
	otherwise *ir.Block
	loop      *ir.Loop
	// refused names what keeps the switch from being modelled, if anything.
	refused string
}

// A caseLabel takes the values from low to high.
type caseLabel struct {
	*syntax.CaseStmt
	at        fixedNode
	low, high int64
	block     *ir.Block
}

// switchStatement lowers the body first, and then the comparisons that lead into it.
func (l *lowerer) switchStatement(s *syntax.SwitchStmt) {
	live := l.live
	open := &selection{tag: l.switchTag(s.Tag), loop: l.innermost.loop}
	first, liveInTests, exit := l.open(), l.live, &ir.Block{}
	l.block, l.live = nil, live

	outer, outerBreak := l.selection, l.breaks
	l.selection, l.breaks = open, &landing{block: exit}
	l.substatement(s.Body)
	l.selection, l.breaks = outer, outerBreak
	l.jump(exit)

	l.checkCases(open)
	if l.block = first; open.refused != "" {
		l.refuse(s, open.refused)
	}
	l.selectCase(open, cmp.Or(open.otherwise, exit), liveInTests)
	l.start(exit)
}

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
	open, block := l.selection, &ir.Block{}
	if open == nil {
		l.errorf(s, "'case' and 'default' must be inside a switch")
		return
	}
	l.start(block)
	if l.hasLabels = true; bypassesInvariant(open.loop, block.Loop) {
		open.refused = jumpIntoInvariant
	}
	if s.Value == nil {
		if open.otherwise != nil {
			l.errorf(s, "this switch already has a default")
		}
		open.otherwise = block
		return
	}
	low := l.constant(s.Value, "a case's value")
	high := low
	if s.Last != nil {
		high = l.constant(s.Last, "a case's value")
	}
	if !low.known || !high.known {
		open.refused = cmp.Or(low.refused, high.refused)
		return
	}
	scalar := open.tag.typ.Scalar
	if added := (caseLabel{s, l.fix(s), wrap(low.value, scalar), wrap(high.value, scalar), block}); !open.isLess(added.high, added.low) {
		open.cases = append(open.cases, added)
	}
}

func (s *selection) isLess(left, right int64) bool {
	return foldComparison(ir.Less, s.tag.typ.Scalar, left, right)
}

func (l *lowerer) checkCases(open *selection) {
	sorted := slices.SortedStableFunc(slices.Values(open.cases), func(left, right caseLabel) int {
		return int(truth(open.isLess(right.low, left.low)) - truth(open.isLess(left.low, right.low)))
	})
	for i := 1; i < len(sorted); i++ {
		if !open.isLess(sorted[i-1].high, sorted[i].low) {
			l.errorf(sorted[i].at, "this switch already has a case for %s", spell(sorted[i].Value))
		}
	}
}

// selectCase ends the open block with a chain of comparisons, one for each case.
func (l *lowerer) selectCase(open *selection, otherwise *ir.Block, live int) {
	first, subject := l.block, spell(open.tag.at)
	if l.tests == nil {
		l.tests = map[*ir.Block][]*ir.Block{}
	}
	for i, label := range open.cases {
		next := otherwise
		if i < len(open.cases)-1 {
			next = &ir.Block{Scope: first.Scope, Loop: first.Loop, LiveTemporaries: live}
			l.tests[first] = append(l.tests[first], next)
		}
		condition, text := l.caseCondition(open.tag, subject, label)
		l.end(&ir.Branch{Site: l.site(label.at), Text: text, Condition: condition, Then: label.block, Else: next})
		if next != otherwise {
			l.block = next
		}
	}
	l.jump(otherwise)
}

func (l *lowerer) caseCondition(tag operand, subject string, label caseLabel) (ir.Expr, string) {
	compare := func(operator ir.Operator, bound int64) ir.Expr {
		return l.operation(label.at, operator, tag.typ.Scalar, tag.expr, &ir.Constant{Value: bound, Scalar: tag.typ.Scalar})
	}
	if label.Last == nil {
		return compare(ir.Equal, label.low), subject + " == " + spell(label.Value)
	}
	both := l.operation(label.at, ir.BitAnd, ctype.Int32, compare(ir.GreaterEqual, label.low), compare(ir.LessEqual, label.high))
	return both, subject + " >= " + spell(label.Value) + " && " + subject + " <= " + spell(label.Last)
}
