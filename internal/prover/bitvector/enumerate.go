package bitvector

import (
	"context"
	"math"
	"math/bits"

	"floyd/internal/prover/ground"
)

// laneBits is how many inputs take all their values within one machine word.
const laneBits = 6

// An enumeration tries every value of the inputs of a circuit. With few inputs that is quicker than a search through multipliers.
type enumeration struct {
	*circuit
	inputs []int
	lanes  []uint64 // by gate: its output in each of 64 trials
	found  int      // the lane of a model
}

func newEnumeration(c *circuit) *enumeration {
	e := &enumeration{circuit: c}
	for number := 1; number < len(c.gates); number++ {
		if c.gates[number].kind == inputGate {
			e.inputs = append(e.inputs, number)
		}
	}
	return e
}

func (e *enumeration) rounds() int { return 1 << max(len(e.inputs)-laneBits, 0) }

// steps returns what trying every value costs.
func (e *enumeration) steps() int {
	if len(e.inputs) > maxEnumeratedInputs {
		return math.MaxInt
	}
	return e.rounds() * (len(e.gates)/gatesPerStep + 1)
}

func (e *enumeration) output(w wire) uint64 { return e.lanes[w.gate()] ^ -uint64(w.inversion()) }

func (e *enumeration) isHigh(w wire) bool { return e.output(w)>>e.found&1 == 1 }

// solve looks for inputs with which a wire is high.
func (e *enumeration) solve(ctx context.Context, wanted wire) ground.Status {
	e.lanes = make([]uint64, len(e.gates))
	for round := range e.rounds() {
		if ctx.Err() != nil {
			return ground.Unknown
		}
		e.simulate(round)
		if models := e.output(wanted); models != 0 {
			e.found = bits.TrailingZeros64(models)
			return ground.Sat
		}
	}
	return ground.Unsat
}

// simulate gives the first inputs the bits of the lane's number, and the others those of the round's.
func (e *enumeration) simulate(round int) {
	for i, number := range e.inputs {
		if i < laneBits {
			e.lanes[number] = ^(math.MaxUint64 / (uint64(1)<<(1<<i) + 1))
		} else {
			e.lanes[number] = -uint64(round >> (i - laneBits) & 1)
		}
	}
	for number, g := range e.gates {
		switch a, b, c := e.output(g.inputs[0]), e.output(g.inputs[1]), e.output(g.inputs[2]); g.kind {
		case inputGate:
		case andGate:
			e.lanes[number] = a & b
		case xorGate:
			e.lanes[number] = a ^ b
		case choiceGate:
			e.lanes[number] = a&b | ^a&c
		case majorityGate:
			e.lanes[number] = a&b | a&c | b&c
		}
	}
}
