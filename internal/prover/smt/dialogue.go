package smt

import (
	"errors"
	"fmt"
	"math/big"
	"strings"

	"floyd/internal/prover/exact"
	"floyd/internal/prover/ground"
)

// The standard has no div in its linear logic, but both solvers take it with a constant divisor.
const (
	linearLogic    = "QF_UFLIA"
	nonlinearLogic = "QF_UFNIA"
)

// solve asks a solver that has been reset, so that neither the answer nor the
// model depends on earlier queries.
func (p *process) solve(dialect dialect, query *script, formulas []ground.Bool) (ground.Answer, error) {
	p.scoped = false
	limit, logic := dialect.limit, linearLogic
	if query.nonlinear {
		limit, logic = limit/nonlinearShare, nonlinearLogic
	}
	status, err := p.checkSat(preamble(dialect, limit, logic) + query.text.String())
	if err != nil || status != ground.Sat {
		return ground.Answer{Status: status}, err
	}
	model, err := p.model(query)
	if err != nil {
		return ground.Answer{}, err
	}
	if !model.Holds(formulas...) {
		return ground.Answer{}, errors.New("it gave a model that does not satisfy the query")
	}
	return ground.Answer{Status: ground.Sat, Model: model}, nil
}

// opine asks in a scope of its own, which is many times quicker than a reset.
func (p *process) opine(dialect dialect, query *script) (ground.Answer, error) {
	opening := "(pop 1)\n"
	if !p.scoped {
		opening, p.scoped = preamble(dialect, dialect.limit/opinionShare, nonlinearLogic), true
	}
	status, err := p.checkSat(opening + "(push 1)\n" + query.text.String())
	return ground.Answer{Status: status}, err
}

func preamble(dialect dialect, limit int, logic string) string {
	return fmt.Sprintf("(reset)\n(set-option :produce-models true)\n(set-option %s %d)\n(set-logic %s)\n", dialect.limitOption, limit, logic)
}

// checkSat believes only a lone status followed by the echo of this request.
// Anything before it, such as an error, may mean that a formula was dropped.
func (p *process) checkSat(commands string) (ground.Status, error) {
	p.exchanges++
	marker := fmt.Sprint("done-", p.exchanges)
	p.send(commands + "(check-sat)\n(echo \"" + marker + "\")\n")
	word, err := p.token()
	if err != nil {
		return ground.Unknown, err
	}
	for _, status := range []ground.Status{ground.Unsat, ground.Sat, ground.Unknown} {
		if word == status.String() {
			return status, p.expect(marker)
		}
	}
	return ground.Unknown, unexpected(word)
}

func unexpected(token string) error {
	if message, isError := strings.CutPrefix(token, errorOpening); isError {
		return fmt.Errorf("it reported %.120q", strings.TrimRight(message, "\")\r"))
	}
	return fmt.Errorf("it answered with an unexpected %.40q", token)
}

// expect reads the given tokens. Z3 echoes without quotes, and cvc5 with them.
func (p *process) expect(wanted ...string) error {
	for _, want := range wanted {
		token, err := p.token()
		if err != nil {
			return err
		}
		if strings.Trim(token, `"`) != want {
			return unexpected(token)
		}
	}
	return nil
}

// model reads: ( (name value)... )
func (p *process) model(query *script) (*ground.Model, error) {
	model, names := ground.NewModel(query.builder), query.modelNames()
	if len(names) == 0 {
		return model, nil
	}
	if err := p.askValues(names); err != nil {
		return nil, err
	}
	for i, name := range names {
		value, err := p.binding(name)
		if err != nil {
			return nil, err
		}
		if i < len(query.atoms) {
			model.SetInt(query.atoms[i], value)
		} else {
			model.SetBool(query.flags[i-len(query.atoms)], !value.IsZero())
		}
	}
	return model, p.expect(")")
}

// askValues reads the opening of the reply too.
func (p *process) askValues(names []string) error {
	p.send("(get-value (" + strings.Join(names, " ") + "))\n")
	return p.expect("(")
}

// binding reads (name value), where a value is a literal or (- literal).
func (p *process) binding(name string) (exact.Number, error) {
	if err := p.expect("(", name); err != nil {
		return exact.Number{}, err
	}
	token, err := p.token()
	if err != nil {
		return exact.Number{}, err
	}
	if token != "(" {
		return p.literal(token, ")")
	}
	if err := p.expect("-"); err != nil {
		return exact.Number{}, err
	}
	if token, err = p.token(); err != nil {
		return exact.Number{}, err
	}
	magnitude, err := p.literal(token, ")", ")")
	return magnitude.Neg(), err
}

// literal converts token, with true as 1 and false as 0, and reads what closes it.
func (p *process) literal(token string, closing ...string) (exact.Number, error) {
	switch token {
	case "true":
		token = "1"
	case "false":
		token = "0"
	}
	value, isNumeral := new(big.Int).SetString(token, 10)
	if !isNumeral {
		return exact.Number{}, unexpected(token)
	}
	return exact.Big(value), p.expect(closing...)
}
