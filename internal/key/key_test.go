package key_test

import (
	"fmt"
	"reflect"
	"slices"
	"strings"
	"testing"

	"floyd/internal/key"
	"floyd/internal/key/keytest"
	"floyd/internal/term"
)

type shape interface{ shape() }

//nolint:unused // Reflection reads them.
type (
	circle struct{ radius *term.Term }
	group  struct{ parts []shape }
)

func (*circle) shape() {}
func (*group) shape()  {}

//nolint:unused // Reflection reads them.
type list struct {
	item *term.Term
	next *list
}

type ring struct {
	name        string
	left, right *ring
}

//nolint:unused // Reflection reads them.
type everything struct {
	flag         bool
	small, other uint8
	medium       int32
	large        int
	real         float64
	text         string
	pair         [2]*term.Term
	list         *list
	ring         *ring
	shape        shape
	table        map[string]struct{ inner *list }
}

func wholeKey[T any](value *T) key.Key { return key.Of(key.Whole, value) }

func TestEveryKindOfFieldIsInTheKey(t *testing.T) {
	if flaws, changed := keytest.Flaws(key.Whole, wholeKey[everything]); flaws != nil || changed != 20 {
		t.Errorf("%d fields change the key: %q", changed, flaws)
	}
}

func TestCheckFindsWhatIsLeftOutWithoutAReason(t *testing.T) {
	for want, rule := range map[string]key.Rule{
		"key_test.circle.radius is not in the key":                 key.Route(func(*key.Encoder, *circle) {}),
		"key_test.everything.other is not in the key":              key.Route(func(e *key.Encoder, all *everything) { e.Numbers(int64(all.small)) }, "small", "other"),
		"a rule names key_test.ring.middle, which does not exist":  key.Omit[ring]("it has gone", "middle"),
		"a rule about key_test.ring gives no reason":               key.Omit[ring]("", "name"),
		"key_test.list.next is not in the key, and no rule argues": key.Route(func(e *key.Encoder, first *list) { e.Terms(first.item) }),
	} {
		schema := key.NewSchema(rule)
		flaws, _ := keytest.Flaws(schema, func(all *everything) key.Key { return key.Of(schema, all) })
		if !slices.ContainsFunc(flaws, func(flaw string) bool { return strings.HasPrefix(flaw, want) }) {
			t.Errorf("got %q, want %q", flaws, want)
		}
	}
}

func TestNeighboursDoNotRunTogether(t *testing.T) {
	x := keytest.Held
	for _, keys := range [][2]key.Key{
		{key.Of(key.Whole, []string{"ab", "c"}), key.Of(key.Whole, []string{"a", "bc"})},
		{key.Of(key.Whole, [][]int{{1}, {}}), key.Of(key.Whole, [][]int{{}, {1}})},
		{key.Of(key.Whole, [2]*term.Term{x, nil}), key.Of(key.Whole, [2]*term.Term{nil, x})},
		{key.Of[shape](key.Whole, &circle{}), key.Of[shape](key.Whole, &group{})},
	} {
		if keys[0] == keys[1] {
			t.Errorf("two values have the key %x", keys[0])
		}
	}
}

func TestKeyDependsOnNeitherAddressesNorTheOrderOfAMap(t *testing.T) {
	build := func(last string) *everything {
		first, second := &ring{name: "first"}, &ring{name: last}
		first.left, first.right, second.left, second.right = second, second, first, second
		made := &everything{ring: first, table: map[string]struct{ inner *list }{}}
		for i := range 50 {
			made.table[fmt.Sprint(i)] = struct{ inner *list }{&list{item: term.Int(int64(i))}}
		}
		return made
	}
	if one := wholeKey(build("a")); one != wholeKey(build("a")) || one == wholeKey(build("b")) {
		t.Error("the key of a cyclic value does not follow from what it holds")
	}
}

func TestFunctionHasNoKey(t *testing.T) {
	defer func() {
		if cause := fmt.Sprint(recover()); !strings.Contains(cause, "func() has no key") {
			t.Error(cause)
		}
	}()
	key.Of(key.Whole, struct{ run func() }{})
}

func TestRenameReachesEveryTermAndLeavesTheOriginalAlone(t *testing.T) {
	other := term.Var("other", 2, term.IntSort)
	termsOf := func(value *everything) []*term.Term {
		e := key.New()
		key.Add(e, key.Whole, value)
		return e.Held()
	}
	for variant := range keytest.Implementations(reflect.TypeFor[shape]()) {
		original := keytest.Make[everything](key.Whole, variant)
		renamed := key.Rename(original, func(*term.Term) *term.Term { return other })
		if want := slices.Repeat([]*term.Term{other}, len(termsOf(original))); len(want) < 6 || !slices.Equal(termsOf(renamed), want) {
			t.Errorf("renamed to %v", termsOf(renamed))
		}
		back := key.Rename(renamed, func(*term.Term) *term.Term { return keytest.Held })
		if made := keytest.Make[everything](key.Whole, variant); !reflect.DeepEqual(original, made) || !reflect.DeepEqual(back, made) {
			t.Error("renaming changed the original, or more than terms")
		}
	}
}
