package main

import (
	"cmp"
	"maps"
	"math/big"
	"strconv"

	"floyd/opg"
)

// An outcome is the attribute of a part of a workflow. It is never altered, since trees share it.
// Its numbers are exact: rounding would make that of a list depend on the bracketing.
type outcome struct {
	// success is the probability that one run succeeds.
	success *big.Rat
	// calls has the expected number of calls of each service in one run.
	calls map[string]*big.Rat
}

// Equal lets the parser stop at an attribute that an edit leaves as it was.
func (o outcome) Equal(other outcome) bool {
	same := func(a, b *big.Rat) bool { return a.Cmp(b) == 0 }
	return same(o.success, other.success) && maps.EqualFunc(o.calls, other.calls, same)
}

// analyze is the synthesizer.
func analyze(node *opg.Node[outcome], tokens []token) outcome {
	part := func(symbol int) outcome {
		_, child := node.Part(symbol)
		return child.Value()
	}
	switch node.Production() {
	case call:
		return outcome{fraction(tokens[2]), map[string]*big.Rat{tokens[0].text: one()}}
	case group:
		return part(1)
	case sequence:
		first, second := part(0), part(2)
		return succeeding(times(first.success, second.success)).running(first, one()).running(second, first.success)
	case parallel:
		first, second := part(0), part(2)
		return succeeding(times(first.success, second.success)).running(first, one()).running(second, one())
	case choice:
		p, first, second := fraction(tokens[1]), part(3), part(7)
		success := plus(times(p, first.success), times(not(p), second.success))
		return succeeding(success).running(first, p).running(second, not(p))
	case loop:
		p, body := fraction(tokens[1]), part(3)
		tests := new(big.Rat).Inv(not(times(p, body.success)))
		return succeeding(times(tests, not(p))).running(body, times(tests, p))
	case retry:
		limit, _ := strconv.Atoi(tokens[1].text)
		body, attempts, failure := part(3), new(big.Rat), one()
		for range limit {
			attempts, failure = plus(attempts, failure), times(failure, not(body.success))
		}
		return succeeding(not(failure)).running(body, attempts)
	}
	// An invalid step is left out, and the rest of the workflow is analyzed without it.
	return succeeding(one())
}

func succeeding(success *big.Rat) outcome { return outcome{success, map[string]*big.Rat{}} }

// running adds the calls of a part, which runs so many times on average, to an outcome that is being made.
func (o outcome) running(part outcome, runs *big.Rat) outcome {
	for service, calls := range part.calls {
		o.calls[service] = plus(cmp.Or(o.calls[service], new(big.Rat)), times(runs, calls))
	}
	return o
}

func fraction(probability token) *big.Rat {
	p, _ := new(big.Rat).SetString(probability.text)
	return p
}

func one() *big.Rat                { return big.NewRat(1, 1) }
func not(p *big.Rat) *big.Rat      { return new(big.Rat).Sub(one(), p) }
func plus(a, b *big.Rat) *big.Rat  { return new(big.Rat).Add(a, b) }
func times(a, b *big.Rat) *big.Rat { return new(big.Rat).Mul(a, b) }
