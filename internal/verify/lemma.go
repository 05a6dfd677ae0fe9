package verify

import (
	"context"

	"floyd/internal/diag"
	"floyd/internal/logic"
	"floyd/internal/prover"
)

func proveLemma(ctx context.Context, lemma *logic.Lemma, decider *prover.Prover) Result {
	statement := lemma.Statement
	answer := decider.ProveLemma(ctx, statement)
	if answer.Status == prover.Proved {
		return Result{}
	}
	finding := diag.Finding{Code: diag.Lemma, Message: "the lemma `" + statement.Name + "` is false", Site: lemma.Site}
	if answer.Status == prover.Unknown {
		finding.Code, finding.Message = diag.Undecided, "the lemma `"+statement.Name+"` was neither proved nor refuted: `"+statement.Statement.String()+"`"
		if answer.Code != "" {
			finding.Code = answer.Code
		}
		if answer.Detail != "" {
			finding.Message += " (" + answer.Detail + ")"
		}
	} else if model, found := decider.Witness(ctx, nil, statement.Statement, statement.Params); found {
		finding.Counterexample = &diag.Counterexample{Confirmed: true}
		for _, param := range statement.Params {
			finding.Counterexample.Values = append(finding.Counterexample.Values, diag.NamedValue{Name: param.Name(), Value: model.Value(param).String()})
		}
	}
	return Result{Findings: []Finding{{Finding: finding}}}
}
