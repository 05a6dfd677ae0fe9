package termination_test

import (
	"strconv"
	"testing"

	"floyd/internal/ctype"
	"floyd/internal/logic"
	"floyd/internal/term"
	"floyd/internal/termination"
)

var (
	n, m      = term.Var("n", 0, term.IntSort), term.Var("m", 0, term.IntSort)
	zero, one = term.Int(0), term.Int(1)
	params    = []*term.Term{n, m}
)

func call(condition *term.Term, args ...*term.Term) termination.Call {
	return termination.Call{Args: args, Structure: make([]termination.Change, len(args)), Condition: condition}
}

func TestFunctions(t *testing.T) {
	const none = -1
	positive, both := term.Gt(n, zero), term.And(term.Gt(n, zero), term.Gt(m, zero))
	down, up := term.Sub(n, one), term.Add(n, one)
	part := termination.Call{Args: params, Structure: []termination.Change{termination.MayRise, termination.Falls}, Condition: term.True}
	for name, example := range map[string]struct {
		culprit int
		calls   []termination.Call
	}{
		"no call":              {none, nil},
		"down to a bound":      {none, []termination.Call{call(positive, down, m)}},
		"up to another":        {none, []termination.Call{call(term.Lt(n, m), up, m)}},
		"Euclid":               {none, []termination.Call{call(term.Gt(m, zero), m, term.Rem(n, m))}},
		"lexicographic":        {none, []termination.Call{call(both, n, term.Sub(m, one)), call(positive, down, term.Mul(m, m))}},
		"never made":           {none, []termination.Call{call(term.And(term.Gt(m, one), term.Lt(m, zero)), n, m)}},
		"on a part":            {none, []termination.Call{part}},
		"no bound":             {0, []termination.Call{call(term.Ne(n, zero), down, m)}},
		"no change":            {0, []termination.Call{call(positive, n, m)}},
		"halving 0":            {0, []termination.Call{call(term.Ge(n, zero), term.Quo(n, term.Int(2)), m)}},
		"the second goes up":   {1, []termination.Call{call(positive, down, m), call(positive, up, m)}},
		"each undoes another":  {0, []termination.Call{call(both, down, term.Add(m, one)), call(both, up, term.Sub(m, one))}},
		"a part, then a whole": {1, []termination.Call{part, call(term.True, n, term.Add(m, one))}},
	} {
		culprit, terminates := termination.Check(params, example.calls)
		if terminates != (example.culprit == none) || !terminates && culprit != example.culprit {
			t.Errorf("%s: the culprit is %d, and terminates is %t", name, culprit, terminates)
		}
	}
}

func TestNothingIsKnownOfADefinedFunction(t *testing.T) {
	count := term.NewFunction("count", []*term.Term{n}, term.IntSort)
	count.DefineBody(term.Ite(term.Le(n, zero), zero, term.Apply(count, term.Sub(n, one))))
	next := term.Apply(count, n)
	if _, terminates := termination.Check(params, []termination.Call{call(term.Gt(n, zero), next, m)}); terminates {
		t.Error("count(n) < n is taken on trust")
	}
	if _, terminates := termination.Check(params, []termination.Call{call(term.And(term.Gt(n, zero), term.Lt(next, n)), next, m)}); !terminates {
		t.Error("the condition count(n) < n is not used")
	}
	other := term.NewFunction("other", []*term.Term{n}, term.IntSort)
	if _, terminates := termination.Check(params, []termination.Call{call(term.And(term.Gt(n, zero), term.Lt(term.Apply(other, n), n)), next, m)}); terminates {
		t.Error("two functions are taken for one")
	}
}

// The measure that falls is among the last of some 60,000.
func TestTheSearchGivesUpAfterItsWork(t *testing.T) {
	for count, want := range map[int]bool{4: true, 200: false} {
		var many, args []*term.Term
		for i := range count {
			many = append(many, term.Var("p"+strconv.Itoa(i), 0, term.IntSort))
			args = append(args, term.Add(many[i], term.Mul(many[i], many[i])))
		}
		only := call(term.Lt(n, m), append(args, term.Add(n, one), m)...)
		if _, terminates := termination.Check(append(many, n, m), []termination.Call{only}); terminates != want {
			t.Errorf("with %d more parameters, terminates is %t", count, terminates)
		}
	}
}

func TestPatterns(t *testing.T) {
	cell := logic.Atom{Kind: logic.Cell, Address: n, Scalar: ctype.Int32}
	array := func(count *term.Term) logic.Atom { return logic.Atom{Kind: logic.Array, Address: n, Count: count} }
	outer, inner := &logic.Pattern{}, &logic.Pattern{}
	again, other := logic.Atom{Kind: logic.Instance, Pattern: outer}, logic.Atom{Kind: logic.Instance, Pattern: inner}
	for name, example := range map[string]struct {
		outer, inner []logic.Atom
		terminates   bool
	}{
		"a cell":                 {[]logic.Atom{cell, again}, nil, true},
		"some elements":          {[]logic.Atom{array(one), again}, nil, true},
		"a pattern with a cell":  {[]logic.Atom{other, again}, []logic.Atom{cell}, true},
		"no recursion":           {[]logic.Atom{other}, nil, true},
		"nothing":                {[]logic.Atom{again}, nil, false},
		"perhaps no element":     {[]logic.Atom{array(m), again}, nil, false},
		"a pattern with no cell": {[]logic.Atom{other, again}, nil, false},
		"through another":        {[]logic.Atom{other}, []logic.Atom{again}, false},
	} {
		outer.Cases, inner.Cases = []logic.Case{{}, {Heap: example.outer}}, []logic.Case{{Heap: example.inner}}
		pattern, culprit, terminates := termination.CheckPatterns([]*logic.Pattern{outer, inner})
		if terminates != example.terminates || !terminates && (pattern != 0 || culprit != 1) {
			t.Errorf("%s: got case %d of pattern %d, and terminates is %t", name, culprit, pattern, terminates)
		}
	}
}
