package solver

import (
	"context"

	"floyd/internal/prover/bitvector"
	"floyd/internal/prover/ground"
)

// CheckWords is Check for formulas over words.
func (r *Router) CheckWords(ctx context.Context, builder *bitvector.Builder, formulas ...bitvector.Word) bitvector.Answer {
	if r.choice == Z3 || r.choice == CVC5 {
		return r.external.CheckWords(ctx, builder, formulas...)
	}
	answer := r.askBuiltinOfWords(ctx, builder, wordBudget, formulas)
	if isOverBudget(answer.Answer) && r.choice == Auto && r.external.Identity() != "" {
		return r.external.CheckWords(ctx, builder, formulas...)
	}
	return answer
}

// GlanceAtWords is Glance for formulas over words.
func (r *Router) GlanceAtWords(ctx context.Context, builder *bitvector.Builder, formulas ...bitvector.Word) bitvector.Answer {
	return r.askBuiltinOfWords(ctx, builder, wordGlanceBudget, formulas)
}

func (r *Router) askBuiltinOfWords(ctx context.Context, builder *bitvector.Builder, budget int, formulas []bitvector.Word) bitvector.Answer {
	answer := bitvector.Check(ctx, builder, budget, formulas...)
	if r.crosscheck && answer.Status != ground.Unknown {
		answer.Answer = confirmed(answer.Answer, r.external.CheckWords(ctx, builder, formulas...).Answer)
	}
	return answer
}
