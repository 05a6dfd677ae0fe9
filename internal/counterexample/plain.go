package counterexample

import (
	"slices"

	"floyd/internal/ctype"
	"floyd/internal/exec"
	"floyd/internal/floating"
	"floyd/internal/floating/formula"
	"floyd/internal/term"
)

// The prover picks a floating input by its bits, and gives such numbers as 5e-324. Plainer ones often fail too.

// makePlain tries notable numbers in place of the floating inputs with which a suspect was confirmed, one input at a time.
func (q *inquiry) makePlain(suspect int, witness *Witness) {
	tries := 0
	for _, input := range q.floatingInputs(witness) {
		given := *input.datum
		for _, candidate := range formula.Notable(input.scalar) {
			shown := q.evidence[suspect]
			if *input.datum = datumOf(candidate); input.datum.Number == given.Number || tries == maxPlainTries {
				*input.datum = given
				break
			}
			tries++
			q.evidence[suspect].Met = nil
			if q.follow(witness); !q.isOpen(suspect) {
				break
			}
			q.evidence[suspect], *input.datum = shown, given
		}
	}
}

func datumOf(x floating.Number) term.Datum { return term.DatumOf(formula.Of(x)) }

type floatingInput struct {
	datum  *term.Datum
	scalar ctype.Scalar
}

func (q *inquiry) floatingInputs(witness *Witness) []floatingInput {
	var found []floatingInput
	for i, input := range q.origin.Inputs() {
		datum, scalar := &witness.Inputs[i], scalarOfInput(q.origin, input)
		if input.Sort() == term.IntSort {
			found = append(found, floatingInput{datum, scalar})
		}
		for item := range datum.Parts {
			found = append(found, floatingInput{&datum.Parts[item], scalar})
		}
	}
	for i, scalar := range witness.Scalars {
		found = append(found, floatingInput{&witness.Integers[i], scalar})
	}
	return slices.DeleteFunc(found, func(each floatingInput) bool { return !each.scalar.IsFloating() })
}

// scalarOfInput returns that of the parameter, the cell or the array whose value on entry is a term, or NoScalar.
func scalarOfInput(o *exec.Origin, input *term.Term) ctype.Scalar {
	for i, param := range o.Function.Params {
		if term.Same(o.Arguments[i].Term(), input) {
			return param.Scalar
		}
	}
	if o.Contract != nil {
		for _, atom := range o.Contract.Pre.Heap {
			if atom.Content != nil && term.Same(o.OnEntry.Apply(atom.Content), input) {
				return atom.Scalar
			}
		}
	}
	return ctype.NoScalar
}
