package counterexample

import (
	"floyd/internal/config"
	"floyd/internal/ctype"
	"floyd/internal/diag"
	"floyd/internal/exec"
	"floyd/internal/floating/formula"
	"floyd/internal/prover"
	"floyd/internal/term"
)

// A Witness holds the inputs with which a proof failed. A run may or may not fail with them too.
type Witness struct {
	// Inputs go with those of the task's origin.
	Inputs []term.Datum `json:",omitempty"`
	Choices
}

// Choices are what the outside world gives to a run, in order.
type Choices struct {
	// Integers hold a floating value as its bits. Scalars gives the type of each.
	Integers []term.Datum   `json:",omitempty"`
	Scalars  []ctype.Scalar `json:",omitempty"`
	// Ways says which way the run goes each time that C leaves it several.
	Ways []int `json:",omitempty"`
}

// Describe tells the example of a failed proof in the program's terms. The witness is nil if some input has no plain value.
func Describe(from *exec.Origin, example *exec.Example) (*diag.Counterexample, *Witness) {
	choices := choicesIn(example.Model, example.Trail)
	return &diag.Counterexample{Values: describeModel(from, example.Model), Nondet: choices.decimals()}, witnessIn(from, example.Model, choices)
}

func witnessIn(from *exec.Origin, model prover.Model, choices Choices) *Witness {
	witness := &Witness{Choices: choices}
	for _, input := range from.Inputs() {
		value := model.Value(input)
		if !value.IsValue() {
			return nil
		}
		witness.Inputs = append(witness.Inputs, term.DatumOf(value))
	}
	return witness
}

func choicesIn(model prover.Model, trail *config.Event) Choices {
	var choices Choices
	for _, each := range trail.History(&model) {
		if each.Input != nil {
			choices.Integers = append(choices.Integers, term.DatumOf(model.Value(each.Input.Term())))
			choices.Scalars = append(choices.Scalars, each.Scalar)
		} else if each.Way != nil {
			choices.Ways = append(choices.Ways, each.Way.Number)
		}
	}
	return choices
}

func (c Choices) decimals() []string {
	var decimals []string
	for i, integer := range c.Integers {
		decimals = append(decimals, written(c.Scalars[i], integer.Value(term.IntSort)))
	}
	return decimals
}

// written returns a value of a scalar, or a sequence of them, as text.
func written(scalar ctype.Scalar, value *term.Term) string {
	return formula.Text(scalar, value, (*term.Term).String)
}

// nextInteger gives 0 once the integers have run out.
func (c *Choices) nextInteger() *term.Term {
	var next term.Datum
	if len(c.Integers) > 0 {
		next, c.Integers = c.Integers[0], c.Integers[1:]
	}
	return next.Value(term.IntSort)
}

// nextWay gives the first of count ways once the ways have run out.
func (c *Choices) nextWay(count int) (number int) {
	if len(c.Ways) > 0 {
		number, c.Ways = c.Ways[0], c.Ways[1:]
	}
	return min(number, count-1)
}
