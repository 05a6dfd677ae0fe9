package bitvector

import (
	"context"
	"math/big"

	"floyd/internal/prover/ground"
	"floyd/internal/prover/sat"
)

// Check decides whether the formulas can all be true, in at most about budget steps; a step takes some ten nanoseconds.
// Unless ctx ends, the answer depends only on the arguments.
func Check(ctx context.Context, builder *Builder, budget int, formulas ...Word) Answer {
	c := newCircuit()
	c.maxGates = min(budget/stepsPerGate, maxGates)
	buses := make([]bus, builder.Words())
	for word, isNeeded := range builder.Needed(formulas) {
		if isNeeded && !c.isTooLarge() {
			buses[word] = c.busOf(builder.Node(Word(word)), buses)
		}
	}
	answer := Answer{Answer: ground.Answer{Steps: len(c.gates) * stepsPerGate}}
	var isHigh func(wire) bool
	if !c.isTooLarge() {
		var steps int
		answer.Status, isHigh, steps = c.solve(ctx, budget, generate(len(formulas), func(i int) wire { return buses[formulas[i]][0] }))
		answer.Steps += steps
	}
	switch {
	case answer.Status == ground.Sat:
		answer.Values = valuesOf(builder, buses, isHigh)
	case answer.Status == ground.Unknown && ctx.Err() != nil:
		answer.Answer = ground.Interrupted()
	case answer.Status == ground.Unknown:
		answer.Reason, answer.Detail = ground.Budget, "the built-in prover could not decide it"
	}
	return answer
}

// solve looks for inputs with which some wires are all high. If trying them all is within the budget, it first searches for as long as that takes.
func (c *circuit) solve(ctx context.Context, budget int, wanted []wire) (status ground.Status, isHigh func(wire) bool, steps int) {
	search, trials := newProblem(c), newEnumeration(c)
	all := high
	for _, each := range wanted {
		search.solver.Add(search.literal(each))
		all = c.and(all, each)
	}
	status = search.solver.Solve(ctx, min(budget, trials.steps()))
	if status != ground.Unknown || trials.steps() > budget {
		return status, search.isHigh, search.solver.Steps()
	}
	return trials.solve(ctx, all), trials.isHigh, search.solver.Steps() + trials.steps()
}

// isTooLarge reports whether building has been given up. The wires that were made since then mean nothing.
func (c *circuit) isTooLarge() bool { return len(c.gates) > c.maxGates }

// A problem is the clauses of those gates of a circuit that have been asked about.
type problem struct {
	*circuit
	solver   sat.Solver
	literals []sat.Literal // by gate, or 0 if it has none yet; the constant has that one
}

func newProblem(c *circuit) *problem {
	p := &problem{circuit: c, literals: make([]sat.Literal, len(c.gates))}
	p.solver.Add(p.solver.NewVariable().Not())
	return p
}

func (p *problem) literal(w wire) sat.Literal {
	if number := w.gate(); number != 0 && p.literals[number] == 0 {
		p.literals[number] = p.define(p.gates[number])
	}
	return p.literals[w.gate()] ^ sat.Literal(w.inversion())
}

// define returns a new literal, with the clauses that make it the output of a gate.
func (p *problem) define(g gate) sat.Literal {
	a, b, c := p.literal(g.inputs[0]), p.literal(g.inputs[1]), p.literal(g.inputs[2])
	output, add := p.solver.NewVariable(), p.solver.Add
	// The gates of three inputs stay the same when their values and their output are inverted.
	for sign := range sat.Literal(2) {
		switch g.kind {
		case inputGate:
		case andGate:
			add(output.Not(), [...]sat.Literal{a, b}[sign])
		case xorGate:
			add(output.Not(), a^sign, b^sign)
			add(output, a^sign, b.Not()^sign)
		case choiceGate:
			add(output.Not()^sign, a.Not(), b^sign)
			add(output.Not()^sign, a, c^sign)
			add(output.Not()^sign, b^sign, c^sign)
		case majorityGate:
			add(output.Not()^sign, a^sign, b^sign)
			add(output.Not()^sign, a^sign, c^sign)
			add(output.Not()^sign, b^sign, c^sign)
		}
	}
	if g.kind == andGate {
		add(output, a.Not(), b.Not())
	}
	return output
}

// isHigh reads an input out of the model. One that no clause mentions is low.
func (p *problem) isHigh(input wire) bool { return p.solver.Holds(p.literals[input.gate()]) }

func valuesOf(builder *Builder, buses []bus, isHigh func(input wire) bool) map[Word]*big.Int {
	values := map[Word]*big.Int{}
	for word, wires := range buses {
		if builder.Node(Word(word)).Op != Variable {
			continue
		}
		value := new(big.Int)
		for place, each := range wires {
			if isHigh(each) {
				value.SetBit(value, place, 1)
			}
		}
		values[Word(word)] = value
	}
	return values
}
