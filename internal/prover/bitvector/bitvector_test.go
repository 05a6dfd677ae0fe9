package bitvector_test

import (
	"math/rand/v2"
	"testing"

	"floyd/internal/prover/bitvector"
	"floyd/internal/prover/ground"
	"floyd/internal/prover/smt"
)

const width = 5

func signed(value int64) int64 { return value << (64 - width) >> (64 - width) }

func truth(holds bool) int64 {
	if holds {
		return 1
	}
	return 0
}

func divided(dividend, divisor int64) (quotient, remainder int64) {
	if divisor == 0 {
		return -1, dividend
	}
	return dividend / divisor, dividend % divisor
}

var meanings = map[bitvector.Op]func(a, b int64) int64{
	bitvector.And:        func(a, b int64) int64 { return a & b },
	bitvector.Or:         func(a, b int64) int64 { return a | b },
	bitvector.Xor:        func(a, b int64) int64 { return a ^ b },
	bitvector.Add:        func(a, b int64) int64 { return a + b },
	bitvector.Subtract:   func(a, b int64) int64 { return a - b },
	bitvector.Multiply:   func(a, b int64) int64 { return a * b },
	bitvector.Quotient:   func(a, b int64) int64 { quotient, _ := divided(a, b); return quotient },
	bitvector.Remainder:  func(a, b int64) int64 { _, remainder := divided(a, b); return remainder },
	bitvector.ShiftLeft:  func(a, b int64) int64 { return a << b },
	bitvector.ShiftRight: func(a, b int64) int64 { return signed(a) >> b },
	bitvector.Equal:      func(a, b int64) int64 { return truth(a == b) },
	bitvector.Less:       func(a, b int64) int64 { return truth(a < b) },
}

// A sample is a random word, the value that it must have, and the formulas that pin its variables.
type sample struct {
	bitvector.Builder
	random *rand.Rand
	pins   []bitvector.Word
	words  []bitvector.Word
	values []int64
}

func (s *sample) add(word bitvector.Word, value int64) {
	s.words, s.values = append(s.words, s.Resize(word, width, false)), append(s.values, value&(1<<width-1))
}

func newSample(random *rand.Rand) *sample {
	s := &sample{random: random}
	for range 2 {
		variable, value := s.Variable(width), random.Int64N(1<<width)
		s.pins = append(s.pins, s.Apply(bitvector.Equal, variable, s.Small(value, width)))
		s.add(variable, value)
	}
	constant := random.Int64N(1 << width)
	s.add(s.Small(constant, width), constant)
	for range 1 + random.IntN(6) {
		s.grow()
	}
	return s
}

func (s *sample) grow() {
	newest, other, third := len(s.words)-1, s.random.IntN(len(s.words)), s.random.IntN(len(s.words))
	word, value := s.words[newest], s.values[newest]
	switch op := bitvector.Slice + bitvector.Op(s.random.IntN(int(bitvector.Less-bitvector.Slice)+1)); op {
	case bitvector.Slice:
		s.add(s.Slice(word, 1, 3), value>>1&7)
	case bitvector.Concat:
		s.add(s.Concat(s.Slice(word, 0, 2), s.Slice(s.words[other], 0, 3)), value<<3|s.values[other]&7)
	case bitvector.SignExtend:
		s.add(s.Resize(s.Slice(word, 0, width-2), width, true), signed(value<<2)>>2)
	case bitvector.Not:
		s.add(s.Apply(op, word), ^value)
	case bitvector.Choose:
		s.add(s.Apply(op, s.Sign(s.words[third]), word, s.words[other]), []int64{s.values[other], value}[s.values[third]>>(width-1)])
	default:
		pair := [2]int{newest, other}
		left, right := pair[third%2], pair[1-third%2]
		s.add(s.Apply(op, s.words[left], s.words[right]), meanings[op](s.values[left], s.values[right]))
	}
}

func testOperators(t *testing.T, rounds int, check func(*bitvector.Builder, ...bitvector.Word) bitvector.Answer) {
	random := rand.New(rand.NewPCG(1, 0))
	for round := range rounds {
		s := newSample(random)
		last := len(s.words) - 1
		isRight := s.Apply(bitvector.Equal, s.words[last], s.Small(s.values[last], width))
		right := check(&s.Builder, append(s.pins, isRight)...)
		if right.Reason == ground.NoSolver {
			t.Skip(right.Detail)
		}
		if right.Status != ground.Sat || right.Values[s.words[0]].Int64() != s.values[0] {
			t.Fatalf("round %d: the right value gives %+v", round, right)
		}
		if wrong := check(&s.Builder, append(s.pins, s.Apply(bitvector.Not, isRight))...); wrong.Status != ground.Unsat {
			t.Fatalf("round %d: a wrong value gives %+v", round, wrong)
		}
	}
}

func TestCircuitsComputeTheOperators(t *testing.T) {
	testOperators(t, 10000, func(builder *bitvector.Builder, formulas ...bitvector.Word) bitvector.Answer {
		return bitvector.Check(t.Context(), builder, 1<<30, formulas...)
	})
}

func TestExternalSolversReadTheOperatorsAlike(t *testing.T) {
	for _, name := range []smt.Name{smt.Z3, smt.CVC5} {
		t.Run(string(name), func(t *testing.T) {
			pool := smt.NewPool(name)
			defer pool.Close()
			testOperators(t, 40, func(builder *bitvector.Builder, formulas ...bitvector.Word) bitvector.Answer {
				return pool.CheckWords(t.Context(), builder, formulas...)
			})
		})
	}
}

func TestACircuitThatIsTooLargeProvesNothing(t *testing.T) {
	var b bitvector.Builder
	product := b.Apply(bitvector.Multiply, b.Variable(64), b.Variable(64))
	if answer := bitvector.Check(t.Context(), &b, 1000, b.Sign(product)); answer.Status != ground.Unknown || answer.Reason != ground.Budget {
		t.Errorf("got %+v", answer)
	}
}
