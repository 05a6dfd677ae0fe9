package main

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"floyd/opg"
)

func Example() {
	main()
	// Output:
	// reliability 0.8187, calls: card 0.78 login 1.00 mail 0.89 search 2.91 ship 0.89 voucher 0.19
	// reliability 0.8895, calls: card 0.86 login 1.00 mail 0.97 search 2.91 ship 0.97 voucher 0.19
	// line 2: expected 'probability'
	// reliability 0.9162, calls: card 0.89 login 1.00 mail 0.99 ship 0.99 voucher 0.20
}

// A state of a Markov chain goes one of two ways. A state without ways is final.
type state struct {
	// service is the one that is called on leaving the state, if any.
	service      string
	chance       float64
	first, other *state
}

// A sample is a workflow as text, and as a function that makes its chain, given the states that follow it.
type sample struct {
	text  string
	chain func(success, failure *state) *state
}

func randomSample(random *rand.Rand, depth int) sample {
	p := float64(1+random.IntN(9)) / 10
	if depth == 0 {
		name := string(rune('a' + random.IntN(4)))
		return sample{fmt.Sprint(name, " @ ", p), func(success, failure *state) *state { return &state{name, p, success, failure} }}
	}
	a, b := randomSample(random, depth-1), randomSample(random, random.IntN(depth))
	return []sample{
		{fmt.Sprintf("%s ; %s", a.text, b.text), func(success, failure *state) *state {
			return a.chain(b.chain(success, failure), failure)
		}},
		{fmt.Sprintf("{ %s } || { %s }", a.text, b.text), func(success, failure *state) *state {
			return a.chain(b.chain(success, failure), b.chain(failure, failure))
		}},
		{fmt.Sprintf("if %v { %s } else { %s }", p, a.text, b.text), func(success, failure *state) *state {
			return &state{"", p, a.chain(success, failure), b.chain(success, failure)}
		}},
		{fmt.Sprintf("while %v { %s }", p, a.text), func(success, failure *state) *state {
			test := &state{chance: p, other: success}
			test.first = a.chain(test, failure)
			return test
		}},
		{fmt.Sprintf("retry 3 { %s }", a.text), func(success, failure *state) *state {
			return a.chain(success, a.chain(success, a.chain(success, failure)))
		}},
	}[random.IntN(5)]
}

// solve moves probability through the chain, step by step, until next to none is left outside the final states.
func (s sample) solve() (reliability float64, calls map[string]float64) {
	success := &state{}
	calls = map[string]float64{}
	for masses := map[*state]float64{s.chain(success, &state{}): 1}; len(masses) > 0; {
		next := map[*state]float64{}
		for at, mass := range masses {
			if at == success {
				reliability += mass
			} else if at.first != nil && mass > 1e-14 {
				calls[at.service] += mass
				next[at.first] += mass * at.chance
				next[at.other] += mass * (1 - at.chance)
			}
		}
		masses = next
	}
	delete(calls, "")
	return reliability, calls
}

// One document takes all the samples, so each is also an edit of the last.
func TestAgreesWithAMarkovChain(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 0))
	document := opg.NewDocument(newGrammar(), describe, analyze)
	for range 300 {
		s := randomSample(random, random.IntN(4))
		root, errs := document.Update(lex(s.text))
		reliability, calls := s.solve()
		success, _ := root.Value().success.Float64()
		agrees := len(errs) == 0 && math.Abs(success-reliability) < 1e-8 && len(calls) == len(root.Value().calls)
		for name, exact := range root.Value().calls {
			got, _ := exact.Float64()
			agrees = agrees && math.Abs(got-calls[name]) < 1e-8
		}
		if !agrees {
			t.Fatalf("%s\ngot %v with errors %v, want %v with calls %v", s.text, root.Value(), errs, reliability, calls)
		}
	}
}

func TestEditsRecomputeOnlyTheirPaths(t *testing.T) {
	// A path has a node for each level of the list, and two for the step.
	const levels, path = 8, 8 + 2
	const usual = "retry 2 { a @ 0.5 }"
	steps := slices.Repeat([]string{usual}, 1<<levels)
	computed := 0
	document := opg.NewDocument(newGrammar(), describe, func(node *opg.Node[outcome], tokens []token) outcome {
		computed++
		return analyze(node, tokens)
	})
	document.Update(lex(strings.Join(steps, ";\n")))
	for _, edit := range []struct {
		name         string
		steps        map[int]string
		most, errors int
	}{
		{"the same terminals", map[int]string{100: "retry 2 { a @ 0.6 }"}, path, 0},
		{"the same value", map[int]string{100: "retry 2 { a @ 0.60 }"}, 1, 0},
		{"only new lines", map[int]string{0: "\n\n" + usual}, 0, 0},
		{"distant edits", map[int]string{3: "b @ 0.9", 130: "retry 5 { a @ 0.5 }", 250: usual + " || c @ 0.1"}, 3 * path, 0},
		{"an error", map[int]string{50: "retry 2 { a 0.5 }"}, path + 1, 1},
		{"an edit far from the error", map[int]string{200: "retry 2 { d @ 0.5 }"}, path, 1},
		{"the repair", map[int]string{50: usual}, path, 0},
	} {
		for i, step := range edit.steps {
			steps[i] = step
		}
		tokens := lex(strings.Join(steps, ";\n"))
		computed = 0
		root, errs := document.Update(tokens)
		clean, cleanErrs := opg.NewDocument(newGrammar(), describe, analyze).Update(tokens)
		if !root.Value().Equal(clean.Value()) || !slices.Equal(errs, cleanErrs) {
			t.Errorf("%s: got %v %v, and afresh %v %v", edit.name, root.Value(), errs, clean.Value(), cleanErrs)
		}
		if computed > edit.most || len(errs) != edit.errors {
			t.Errorf("%s: computed %d attributes, want at most %d; errors %v", edit.name, computed, edit.most, errs)
		}
	}
}

// Only a brace can move others out of their place.
func TestNoOtherTokenSpoilsWhatIsOutsideItsBraces(t *testing.T) {
	const before, after = "a @ 0.5 ; while 0.5 { b @ 0.5 ; {", "} ; c @ 0.5 } ; d @ 0.5"
	inside := strings.Fields("x @ 0.5 || retry 2 { x @ 0.5 } ; if 0.5 { x @ 0.5 } else { x @ 0.5 }")
	document := opg.NewDocument(newGrammar(), describe, analyze)
	for at := range inside {
		for _, inserted := range []string{"", "$", "x", "0.5", "2", ";", "||", "@", "if", "else", "while", "retry"} {
			for _, removed := range []int{0, 1} {
				if removed == 1 && strings.Contains("{}", inside[at]) {
					continue
				}
				text := strings.Join(slices.Concat([]string{before}, inside[:at], []string{inserted}, inside[at+removed:], []string{after}), " ")
				root, _ := document.Update(lex(text))
				if calls := root.Value().calls; calls["a"] == nil || calls["b"] == nil || calls["c"] == nil || calls["d"] == nil {
					t.Errorf("%s: got %v", text, root.Value())
				}
			}
		}
	}
}

func TestAnErrorSpoilsOnlyItsStep(t *testing.T) {
	const want = "reliability 0.2500, calls: a 1.00 b 0.50"
	for step, expected := range map[string]string{
		"":                        "Steps",
		"c @":                     "'probability'",
		"c 0.5":                   "'@'",
		"c @ 7":                   "'probability'",
		"0.5":                     "Steps",
		"else { c @ 0.5 }":        "Steps",
		"$":                       "Steps",
		"retry 2 { }":             "Steps",
		"retry 0.5 { c @ 0.5 }":   "'count'",
		"while { c @ 0.5 }":       "'probability'",
		"if 0.5 { c @ 0.5 }":      "'else'",
		"c @ 0.5 d @ 0.5":         "';'",
		"{ c @ 0.5 } { d @ 0.5 }": "';'",
	} {
		root, errs := opg.NewDocument(newGrammar(), describe, analyze).Update(lex("a @ 0.5 ; { { " + step + " ; b @ 0.5 } }"))
		if len(errs) != 1 || errs[0].Expected != expected || root.Value().String() != want {
			t.Errorf("%q: got %v with errors %v, want %s expected", step, root.Value(), errs, expected)
		}
	}
}
