package spec_test

import (
	"reflect"
	"strings"
	"testing"

	"floyd/internal/ctype"
	"floyd/internal/diag"
	"floyd/internal/logic"
	"floyd/internal/spec"
)

// A body checks annotations of a function whose parameter x points to a list.
type body struct {
	*testing.T
	names oneList
	table *spec.Table
}

func newBody(t *testing.T, definitions string) body {
	names := newOneList()
	return body{t, names, spec.NewTable(ctype.DefaultTarget(), sourcesOf(definitions), names)}
}

func (b body) try(before spec.Bindings, token int32, text string) (*logic.Assertion, spec.Outcome) {
	sources := sourcesOf("//@ " + text)
	sources[0].Site = diag.Site{Fragment: &diag.Fragment{Name: "function f"}, Token: token}
	return b.table.Assertion(before, sources, b.names)
}

func (b body) check(before spec.Bindings, token int32, text string) (*logic.Assertion, spec.Outcome) {
	b.Helper()
	assertion, outcome := b.try(before, token, text)
	if outcome.Problem != nil {
		b.Fatalf("%s: %s", text, outcome.Problem.Message)
	}
	return assertion, outcome
}

func (b body) after(before spec.Bindings, text string) spec.Bindings {
	b.Helper()
	_, outcome := b.check(before, 0, text)
	return outcome.Bindings
}

const beyondAnArray = "assert <heap> array((int *) x, 2)(?B) </heap> /\\ (forall i. ((int *) x)[i] > 0)"

func TestBindingsChangeOnlyWithWhatLaterAnnotationsNeed(t *testing.T) {
	b := newBody(t, "")
	before := b.after(b.after(spec.Bindings{}, "assert y = x"), "inv <heap> list(x)(A) </heap>")
	for text, changes := range map[string]bool{
		"assert x != 0":                    false,
		"assert y != 0 /\\ len(A) > 0":     false,
		"inv <heap> list(x)(?B) </heap>":   false,
		"assert <heap> x |-> _ </heap>":    false,
		"assert z = x":                     true,
		"assert <stack> ?S </stack>":       true,
		"inv <heap> lseg(x, 0)(A) </heap>": true,
		beyondAnArray:                      true,
	} {
		if changed := b.after(before, text) != before; changed != changes {
			t.Errorf("%s: changed = %t", text, changed)
		}
	}
}

func TestEquivalentBindings(t *testing.T) {
	b := newBody(t, "")
	after := func(text string) spec.Bindings {
		each := strings.Split(text, "; ")
		_, outcome := b.table.Contract(sourcesOf("//@ "+each[0]), b.names, nil)
		if outcome.Problem != nil {
			t.Fatalf("%s: %s", text, outcome.Problem.Message)
		}
		for _, assertion := range each[1:] {
			outcome.Bindings = b.after(outcome.Bindings, assertion)
		}
		return outcome.Bindings
	}
	const original = "rule <heap> x |-> [v, 0] </heap>; assert p = &x->val; inv <heap> list(x)(A) </heap>; assert w = 1 /\\ w > v"
	for _, edit := range []struct {
		from, to   string
		equivalent bool
	}{
		{"", "", true},
		{"w > v", "w < v; assert v > 1", true},
		{"</heap>; assert p", "</heap> requires v > 0; assert p", true},
		{"[v, 0]", "[v, 1]", false},
		{"[v, 0]", "[v, _]", false},
		{"&x->val", "&x->next", false},
		{"assert p", "assert q", false},
		{" /\\ w > v", "", false},
		{"w = 1 /\\ w > v", "w = [1] /\\ w != []", false},
		{"w = 1 /\\", "<heap> x->val |-> w </heap> /\\", false},
		{"list(x)", "lseg(x, 0)", false},
		{"w > v", "w > v; assert <stack> ?S </stack>", false},
		{"w > v", "w > v; " + beyondAnArray, false},
	} {
		one, other := after(original), after(strings.Replace(original, edit.from, edit.to, 1))
		if one.Equivalent(other) != edit.equivalent || other.Equivalent(one) != edit.equivalent {
			t.Errorf("%q to %q: equivalent should be %t", edit.from, edit.to, edit.equivalent)
		}
	}
	if none := (spec.Bindings{}); none.Equivalent(b.after(none, "assert y = x").Leave(none)) {
		t.Error("a y in a closed block is forgotten, but the next y is named after it")
	}
	if fields := reflect.TypeFor[spec.Bindings]().NumField(); fields != 6 {
		t.Errorf("Equivalent compares 6 fields, and there are %d", fields)
	}
}

func TestANameIsReadThroughEquivalentBindings(t *testing.T) {
	b := newBody(t, "")
	_, first := b.check(spec.Bindings{}, 0, "assert y = x")
	_, reader := b.check(first.Bindings, 1, "assert y > 0")
	_, again := b.check(spec.Bindings{}, 0, "assert y = x + 1")
	if unread := spec.JoinUsages(again.Usage, reader.Usage).UnreadName(); unread != nil || !again.Bindings.Equivalent(first.Bindings) {
		t.Errorf("the bindings differ, or the unread name is %v", unread)
	}
}

func TestSavedBindingsAreNotTouchedByLaterAnnotations(t *testing.T) {
	b := newBody(t, "")
	outer := b.after(spec.Bindings{}, "assert y = x")
	inner := b.after(outer, "assert z = x")
	left := inner.Leave(outer)
	b.after(inner, "assert z > y")
	for _, without := range []spec.Bindings{outer, left} {
		if _, outcome := b.try(without, 0, "assert z > y"); outcome.Problem == nil {
			t.Error("z is visible outside its block")
		}
	}
	for before, name := range map[spec.Bindings]string{outer: "z", left: "z#2"} {
		if again, _ := b.check(before, 0, "assert z = y"); again.Fixed[0].Name() != name {
			t.Errorf("z is bound as %s, want %s", again.Fixed[0], name)
		}
	}
}

func TestTwoAssertionsShareNoMemoryBeyondTheirArrays(t *testing.T) {
	b := newBody(t, "")
	first, outcome := b.check(spec.Bindings{}, 0, beyondAnArray)
	second, _ := b.check(outcome.Bindings, 0, beyondAnArray)
	if first.Facts[0].Formula.ID() == second.Facts[0].Formula.ID() {
		t.Errorf("both say %s", first.Facts[0].Formula)
	}
}

func TestMovingAnAssertionEqualsCheckingItThere(t *testing.T) {
	b := newBody(t, "")
	for _, text := range []string{
		"assert <heap> list(x)(_) </heap> <in> _ </in> /\\ x != 0",
		"inv <heap> x |-> [_, ?n] </heap> /\\ ?n = x + _",
		"assert y = x",
	} {
		here, _ := b.check(spec.Bindings{}, 10, text)
		there, _ := b.check(spec.Bindings{}, 25, text)
		if !reflect.DeepEqual(here.Moved(15), there) {
			t.Errorf("%s: moved it is %s, and checked there %s", text, describe(*here.Moved(15)), describe(*there))
		}
	}
}

func TestUsagesJoinInAnyGrouping(t *testing.T) {
	b := newBody(t, "//@ function f(n : Int) := n\n//@ function g(n : Int) := n + 1")
	var bindings spec.Bindings
	var each []*spec.Usage
	for i, text := range []string{"assert y = f(x)", "assert z = g(x)", "assert f(1) > y"} {
		_, outcome := b.check(bindings, int32(i), text)
		bindings, each = outcome.Bindings, append(each, outcome.Usage)
	}
	_, whole := b.check(spec.Bindings{}, 0, "assert f(x) > g(x) + f(1)")
	for _, joined := range []*spec.Usage{
		spec.JoinUsages(each...),
		spec.JoinUsages(spec.JoinUsages(each[0], each[1]), nil, each[2]),
		spec.JoinUsages(each[0], spec.JoinUsages(each[1], each[2])),
	} {
		if joined.Digest() != whole.Usage.Digest() || joined.Digest() == each[0].Digest() {
			t.Error("the digest is not that of f and g")
		}
		if unread := joined.UnreadName(); unread == nil || unread.Site.Token != 1 || !strings.Contains(unread.Message, "'z'") {
			t.Errorf("the unread name is %v, want z", unread)
		}
	}
	if each[0].UnreadName() == nil {
		t.Error("joining changed a usage")
	}
}

func TestNamesThatOnlyMakeAnAssertionTrue(t *testing.T) {
	b := newBody(t, "")
	for text, isSlip := range map[string]bool{
		"assert x = y":                     true,
		"assert x = y; assert y != 0":      false,
		"assert x = y /\\ y != 0":          false,
		"assert x = ?y":                    false,
		"inv x = y":                        false,
		"assert <heap> list(x)(A) </heap>": false,
	} {
		var all spec.Outcome
		for each := range strings.SplitSeq(text, "; ") {
			_, outcome := b.check(all.Bindings, 0, each)
			all.Bindings, all.Usage = outcome.Bindings, spec.JoinUsages(all.Usage, outcome.Usage)
		}
		if found := all.Usage.UnreadName(); (found != nil) != isSlip {
			t.Errorf("%s: the unread name is %v", text, found)
		}
	}
}
