package bitvector

// A wire is twice the number of a gate, plus 1 if it is inverted.
type wire int32

// Gate 0 is the constant.
const (
	low  wire = 0
	high wire = 1
)

func (w wire) not() wire { return w ^ 1 }

func (w wire) gate() int { return int(w >> 1) }

// inversion is high for an inverted wire and low for a plain one, so w ^ w.inversion() is plain.
func (w wire) inversion() wire { return w & 1 }

type gateKind uint8

const (
	inputGate gateKind = iota
	andGate
	xorGate
	choiceGate   // the second input if the first is high, and otherwise the third
	majorityGate // the carry of a sum of three
)

// A gate's inputs are older than it is. Those that it does not use are low.
type gate struct {
	kind   gateKind
	inputs [3]wire
}

// A circuit has no two gates alike, and none that its inputs alone show to be needless.
type circuit struct {
	gates    []gate
	known    map[gate]wire
	maxGates int
}

func newCircuit() *circuit { return &circuit{gates: make([]gate, 1), known: map[gate]wire{}} }

func (c *circuit) input() wire {
	c.gates = append(c.gates, gate{})
	return wire(2 * (len(c.gates) - 1))
}

func (c *circuit) intern(kind gateKind, first, second, third wire) wire {
	wanted := gate{kind, [3]wire{first, second, third}}
	output, found := c.known[wanted]
	if !found {
		output = wire(2 * len(c.gates))
		c.gates, c.known[wanted] = append(c.gates, wanted), output
	}
	return output
}

func (c *circuit) and(left, right wire) wire {
	switch left, right = min(left, right), max(left, right); left {
	case low, right.not():
		return low
	case high, right:
		return right
	}
	return c.intern(andGate, left, right, low)
}

func (c *circuit) or(left, right wire) wire { return c.and(left.not(), right.not()).not() }

func (c *circuit) xor(left, right wire) wire {
	inversion := left.inversion() ^ right.inversion()
	switch left, right = min(left, right)&^1, max(left, right)&^1; left {
	case right:
		return inversion
	case low:
		return right ^ inversion
	}
	return c.intern(xorGate, left, right, low) ^ inversion
}

func (c *circuit) choose(condition, then, otherwise wire) wire {
	if condition.inversion() == high {
		condition, then, otherwise = condition.not(), otherwise, then
	}
	switch {
	case condition == low, then == otherwise:
		return otherwise
	case then == otherwise.not():
		return c.xor(condition, otherwise)
	case then == high, then == condition:
		return c.or(condition, otherwise)
	case then == low, then == condition.not():
		return c.and(condition.not(), otherwise)
	case otherwise == low, otherwise == condition:
		return c.and(condition, then)
	case otherwise == high, otherwise == condition.not():
		return c.or(condition.not(), then)
	}
	inversion := then.inversion()
	return c.intern(choiceGate, condition, then^inversion, otherwise^inversion) ^ inversion
}

func (c *circuit) majority(a, b, d wire) wire {
	first, last := min(a, b, d), max(a, b, d)
	switch middle := a ^ b ^ d ^ first ^ last; {
	case middle == first, middle == last:
		return middle
	case middle == first.not():
		return last
	case middle == last.not():
		return first
	case first == low:
		return c.and(middle, last)
	case first == high:
		return c.or(middle, last)
	default:
		inversion := first.inversion()
		return c.intern(majorityGate, first^inversion, middle^inversion, last^inversion) ^ inversion
	}
}
