package nonlocal

import (
	"slices"

	"floyd/internal/ctype"
	"floyd/internal/diag"
	"floyd/internal/ir"
	"floyd/internal/lower/declare"
	"floyd/internal/lower/fold"
	"floyd/internal/lower/rule"
)

// Cases holds those of an open switch, whose values are constants of the scalar Tag.
type Cases struct {
	Tag        ctype.Scalar
	HasDefault bool
	values     []*rule.CaseValues
}

// Add notes a case, in a hash too. It reports false for an empty range.
func (c *Cases) Add(values *rule.CaseValues, hash *Hash) bool {
	if c.isLess(values.High, values.Low) {
		return false
	}
	c.values = append(c.values, values)
	hash.Add(CasePlaced, "", appendBits(appendBits([]int64{int64(c.Tag)}, values.Low), values.High)...)
	return true
}

func appendBits(words []int64, constant ir.Expr) []int64 {
	if wide, isWide := constant.(*ir.WideConstant); isWide {
		return append(words, int64(wide.High), int64(wide.Low))
	}
	return append(words, constant.(*ir.Constant).Value)
}

func (c *Cases) isLess(left, right ir.Expr) bool {
	if narrow, isNarrow := left.(*ir.Constant); isNarrow {
		return fold.Comparison(ir.Less, c.Tag, narrow.Value, right.(*ir.Constant).Value)
	}
	return !fold.IsZero(fold.Binary(&ir.Binary{Operator: ir.Less, Scalar: c.Tag, Left: left, Right: right}, true))
}

// Check reports the cases that overlap.
func (c *Cases) Check(checker *declare.Checker) {
	sorted := c.values
	slices.SortStableFunc(sorted, func(left, right *rule.CaseValues) int {
		return int(fold.Truth(c.isLess(right.Low, left.Low)) - fold.Truth(c.isLess(left.Low, right.Low)))
	})
	for i := 1; i < len(sorted); i++ {
		if !c.isLess(sorted[i-1].High, sorted[i].Low) {
			checker.Report(diag.Finding{Code: diag.Type, Message: "this switch already has a case for " + sorted[i].LowText, Site: sorted[i].Site})
		}
	}
}
