package native_test

import (
	"strconv"
	"testing"

	"floyd/internal/logic/native"
	"floyd/internal/logic/sorts"
	"floyd/internal/term"
)

// Constructors do not check sorts, so a signature is all that keeps a term well sorted.
func TestEachFunctionBuildsTheSortThatItPromises(t *testing.T) {
	for name := range native.Names() {
		for _, element := range []term.Sort{term.IntSort, term.BoolSort} {
			function := native.Lookup(name)
			params, result := function.Sorts()
			for _, wanted := range []term.Sort{term.SeqOf(element), term.MSetOf(element), term.TreeOf(element), term.PairOf(element, term.IntSort)} {
				sorts.Unify(params[0], sorts.Known(wanted))
			}
			var args []*term.Term
			for i, param := range params {
				sort := param.Settled()
				args = append(args, term.Var("x"+strconv.Itoa(i), 0, sort))
			}
			if built := function.Apply(result.Settled(), args); built.Sort() != result.Settled() {
				t.Errorf("%s%s builds a %s for a %s", name, function, built.Sort(), result.Settled())
			}
		}
	}
}

func TestSignatures(t *testing.T) {
	if signature := native.Lookup("in").String(); signature != "(a, Seq(a) or MSet(a)) : Bool" {
		t.Errorf("in has %s", signature)
	}
	if params, _ := native.Lookup("sum").Sorts(); sorts.Unify(params[0], sorts.Known(term.SeqOf(term.BoolSort))) {
		t.Error("truth values have a sum")
	}
	if _, result := native.Constant("leaf").Sorts(); !result.Is(term.KindTree) || native.Constant("len") != nil || native.Lookup("leaf") != nil {
		t.Error("constants and functions are confused")
	}
}
