package term_test

import (
	"math/big"
	"slices"
	"testing"

	"floyd/internal/term"
	"floyd/internal/term/termtest"
)

var (
	x, y, z = term.Var("x", 0, term.IntSort), term.Var("y", 0, term.IntSort), term.Var("z", 0, term.IntSort)
	seqA    = term.Var("A", 0, termtest.Seq)
	seqB    = term.Var("B", 0, termtest.Seq)
	tree    = term.Var("T", 0, termtest.Tree)
	one     = term.Int(1)
	two     = term.Int(2)
)

func items(values ...*term.Term) *term.Term { return term.SeqOfItems(term.IntSort, values...) }

func triangle(last *term.Term) *term.Term { return term.Quo(term.Mul(last, term.Add(last, one)), two) }

func TestNormalForms(t *testing.T) {
	wrap := func(value *term.Term) *term.Term { return term.FloorMod(value, term.Int(256)) }
	xor := func(left, right *term.Term) *term.Term { return term.BitXor(left, right) }
	longer := term.Concat(items(x), seqA)
	tests := []struct {
		name        string
		left, right *term.Term
		same        bool
	}{
		{"polynomials", term.Mul(term.Add(x, y), term.Sub(x, y)), term.Sub(term.Mul(x, x), term.Mul(y, y)), true},
		{"exact division", term.Add(triangle(term.Sub(x, one)), x), triangle(x), true},
		{"inexact division", term.Mul(term.Quo(x, two), two), x, false},
		{"truncation", term.Quo(term.Add(x, two), two), term.Add(term.Quo(x, two), one), false},
		{"wrapping twice", wrap(term.Add(wrap(x), y)), wrap(term.Add(x, y)), true},
		{"a mask", term.BitAnd(x, term.Int(255)), wrap(x), true},
		{"exclusive or", xor(xor(xor(x, y), z), y), xor(z, x), true},
		{"carries", term.BitAnd(term.Add(x, y), z), term.Add(term.BitAnd(x, z), term.BitAnd(y, z)), false},
		{"comparisons", term.Lt(term.Mul(two, x), term.Mul(two, y)), term.Not(term.Ge(x, y)), true},
		{"truth values of C", term.Ne(term.Ite(term.Lt(x, y), one, term.Int(0)), term.Int(0)), term.Lt(x, y), true},
		{"equal ends", term.Eq(longer, term.Concat(items(y), seqB)), term.And(term.Eq(x, y), term.Eq(seqA, seqB)), true},
		{"rotation", longer, term.Concat(seqA, items(x)), false},
		{"the tail", term.Slice(longer, one, term.Len(longer)), seqA, true},
		{"permutations", term.SeqToMSet(term.Rev(longer)), term.SeqToMSet(term.Concat(seqA, items(x))), true},
		{"out of range", term.Nth(items(one), one), term.Int(0), false},
		{"bound names", term.Forall([]*term.Term{x}, term.Lt(x, z)), term.Forall([]*term.Term{y}, term.Lt(y, z)), true},
		{"serials", term.Var("x", 1, term.IntSort), x, false},
		{"sorts", term.EmptySeq(term.BoolSort), term.EmptySeq(term.IntSort), false},
		{"pairs", term.Eq(term.Pair(x, seqA), term.Pair(y, seqA)), term.Eq(x, y), true},
		{"selectors", term.Second(term.Label(term.Node(term.Leaf(term.PairOf(term.IntSort, termtest.Seq)), term.Pair(x, seqA), term.Leaf(term.PairOf(term.IntSort, termtest.Seq))))), seqA, true},
	}
	for _, test := range tests {
		if term.Same(test.left, test.right) != test.same {
			t.Errorf("%s: %v and %v: same is not %v", test.name, test.left, test.right, test.same)
		}
	}
}

func TestString(t *testing.T) {
	for want, value := range map[string]*term.Term{
		"x - 2 * y + 1":          term.Add(term.Sub(x, term.Mul(two, y)), one),
		"(x + 1) / 2":            term.Quo(term.Add(x, one), two),
		"x > 2":                  term.Lt(two, x),
		"rev(A) @ [x, 1] @ B":    term.Concat(term.Rev(seqA), items(x, one), seqB),
		"A != []":                term.Ne(seqA, items()),
		"in(x, seq2mset(A))":     term.In(x, seqA),
		"exists x. A[x] = 1":     term.Exists([]*term.Term{x}, term.Eq(term.Nth(seqA, x), one)),
		"node(T, -1, leaf)":      term.Node(tree, term.Int(-1), term.Leaf(term.IntSort)),
		"if x = 1 then y else z": term.Ite(term.Eq(x, one), y, z),
	} {
		if got := value.String(); got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
}

func TestSortComponents(t *testing.T) {
	first, second := term.SeqOf(term.PairOf(termtest.Tree, term.BoolSort)), termtest.MSet
	if gotFirst, gotSecond := term.PairOf(first, second).Components(); gotFirst != first || gotSecond != second {
		t.Errorf("got %v and %v", gotFirst, gotSecond)
	}
}

func TestLinearParts(t *testing.T) {
	sum := term.Add(term.Mul(two, x), term.Int(-3))
	summands, constant := term.Linear(sum)
	if len(summands) != 1 || !term.Same(summands[0].Atom, x) || summands[0].Coefficient.Int64() != 2 || constant.Int64() != -3 {
		t.Errorf("Linear gave %v and %v", summands, constant)
	}
	if rest, offset := term.SplitOffset(sum); !term.Same(rest, term.Add(x, x)) || offset != -3 {
		t.Errorf("SplitOffset gave %v and %d", rest, offset)
	}
}

func TestFunctionsAreIdentifiedByTheirDefinitions(t *testing.T) {
	define := func(step *term.Term) *term.Term {
		function := term.NewFunction("f", []*term.Term{x}, term.IntSort)
		function.DefineBody(term.Ite(term.Le(x, one), y, term.Add(step, term.Apply(function, term.Sub(x, one)))))
		return term.Apply(function, z)
	}
	if first, again, other := define(one), define(one), define(two); !term.Same(first, again) || term.Same(first, other) {
		t.Error("an application's identity does not follow its function's definition")
	}
}

func TestUnfoldingHasFuel(t *testing.T) {
	functions := termtest.NewFunctions()
	if got := term.Apply(functions.Triangle, term.Int(100)); !term.Same(got, term.Int(5050)) {
		t.Errorf("triangle(100) = %v", got)
	}
	if got := term.Apply(functions.Triangle, term.Int(1<<40)); got.IsValue() {
		t.Errorf("triangle(2^40) = %v", got)
	}
}

// Each of these would never end if sharing were lost or a limit were missing.
func TestDoublingStaysSmall(t *testing.T) {
	choice, power, constant, left, right := x, term.Add(x, y), two, tree, term.Node(tree, x, tree)
	for i := range int64(200) {
		choice = term.Ite(term.Lt(choice, term.Int(i)), term.Add(choice, y), term.Neg(choice))
		power, constant = term.Add(term.Mul(power, power), one), term.Mul(constant, constant)
		left, right = term.Node(left, y, left), term.Node(right, y, right)
	}
	all := term.And(term.Lt(choice, power), term.Lt(constant, z), term.Eq(left, right))
	renamed := term.Substitute(all, func(variable *term.Term) *term.Term { return term.Var(variable.Name(), 1, variable.Sort()) })
	var names []string
	term.EachVar(renamed, func(variable *term.Term) { names = append(names, variable.Name()) })
	if slices.Sort(names); !slices.Equal(names, []string{"T", "x", "y", "z"}) || len(renamed.String()) > 3000 {
		t.Errorf("variables %v, printed in %d bytes", names, len(renamed.String()))
	}
}

func TestLongLiterals(t *testing.T) {
	values := make([]*term.Term, 5000)
	for i := range values {
		values[i] = term.BigInt(big.NewInt(int64(i)))
	}
	rising := items(values...)
	if !term.IsSorted(rising).IsTrue() || !term.IsSorted(term.Rev(rising)).IsFalse() {
		t.Error("order is misjudged")
	}
	if !term.Leq(items(values[:2500]...), items(values[2500:]...)).IsTrue() || !term.Leq(rising, items(values[2500:]...)).IsFalse() {
		t.Error("leq is misjudged")
	}
}

func TestBoundsSettleQuantifiers(t *testing.T) {
	zero, ten := term.Int(0), term.Int(10)
	all := func(guard, claim *term.Term) *term.Term {
		return term.Forall([]*term.Term{x, y, z}, term.Implies(guard, claim))
	}
	chain := term.And(term.Le(zero, x), term.Lt(x, y), term.Lt(y, z), term.Lt(z, ten))
	for _, test := range []struct {
		name    string
		formula *term.Term
		want    *term.Term // nil for no value
	}{
		{"a chain", all(chain, term.Ne(term.Rem(z, y), ten)), term.True},
		{"the end of a chain", all(chain, term.Lt(x, term.Int(7))), term.False},
		{"a prime", all(term.And(term.Lt(one, x), term.Le(term.Mul(x, x), term.Int(97))), term.Ne(term.Rem(term.Int(97), x), zero)), term.True},
		{"a square", all(term.True, term.Ne(term.Mul(x, x), term.Int(68*68))), term.False},
		{"a long span", all(term.Lt(term.Int(1<<40), x), term.Lt(ten, x)), term.True},
		{"no bound", all(term.True, term.Ne(term.Quo(term.Int(3<<40), x), term.Int(1<<20))), nil},
	} {
		got := term.NewEvaluator(func(open *term.Term) *term.Term { return term.Zero(open.Sort()) }).Value(test.formula)
		if got != test.want && (test.want != nil || got.IsValue()) {
			t.Errorf("%s: got %v", test.name, got)
		}
	}
}

func TestResumeFinishesABriefUnfolding(t *testing.T) {
	begun := term.BriefUnfolding().Apply(termtest.NewFunctions().Triangle, term.Int(5000))
	if finished := term.Resume(begun); begun.IsValue() || !term.Same(finished, term.Int(5000*5001/2)) {
		t.Errorf("%v became %v", begun, finished)
	}
}
