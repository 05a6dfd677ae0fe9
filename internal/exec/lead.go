package exec

import (
	"floyd/internal/prover"
	"floyd/internal/term"
)

// A Lead holds the inputs with which a proof failed. A run may or may not fail with them too.
type Lead struct {
	// Inputs go with those of the task's origin.
	Inputs []term.Datum `json:",omitempty"`
	Choices
}

// Choices are what the outside world gives to a run, in order.
type Choices struct {
	Integers []term.Datum `json:",omitempty"`
	// Ways says which way the run goes each time that C leaves it several.
	Ways []int `json:",omitempty"`
}

// leadIn returns nil if the model gives some input no plain value.
func (m *machine) leadIn(model prover.Model, trail *event) *Lead {
	lead := &Lead{Choices: choicesIn(model, trail)}
	for _, input := range m.origin.inputs() {
		value := model.Value(input)
		if !value.IsValue() {
			return nil
		}
		lead.Inputs = append(lead.Inputs, term.DatumOf(value))
	}
	return lead
}

func choicesIn(model prover.Model, trail *event) Choices {
	var choices Choices
	for _, each := range trail.history(holdsIn(&model)) {
		if each.input != nil {
			choices.Integers = append(choices.Integers, term.DatumOf(model.Value(each.input.Term())))
		} else if each.way != nil {
			choices.Ways = append(choices.Ways, each.way.number)
		}
	}
	return choices
}

func (c Choices) decimals() []string {
	var decimals []string
	for _, integer := range c.Integers {
		decimals = append(decimals, integer.Number)
	}
	return decimals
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
