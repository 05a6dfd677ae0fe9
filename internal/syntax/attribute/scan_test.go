package attribute_test

import (
	"slices"
	"testing"

	"floyd/internal/cpp"
	"floyd/internal/syntax/attribute"
	"floyd/internal/syntax/split"
)

func scan(text string) (kinds []attribute.Kind, refusal attribute.Refusal, runsUncalled bool) {
	unit := cpp.PreprocessText("test.c", text)
	written, refusal := attribute.Scan(unit.Tokens(0, unit.Len()), split.From(unit, 0).Next().Words)
	for _, each := range written {
		kinds = append(kinds, each.Kind)
	}
	return kinds, refusal, slices.ContainsFunc(written, attribute.Written.RunsUncalled)
}

func TestEachSpellingHasItsKind(t *testing.T) {
	for text, want := range map[string][]attribute.Kind{
		"int a __attribute__((__packed__, , unused, aligned((2))));":             {attribute.Packed, attribute.Aligned},
		"[[gnu::weak, __gnu__::__pure__, noreturn, nodiscard]] int f();":         {attribute.Weak, attribute.Pure, attribute.NoReturn},
		"[[weak, clang::packed, other::packed, other::unheard_of(weak)]] int a;": nil,
		`int a __asm__("b");`: {attribute.Label},
	} {
		if got, refusal, _ := scan(text); !slices.Equal(got, want) || refusal.Message != "" {
			t.Errorf("%s: got %v and %q, want %v", text, got, refusal.Message, want)
		}
	}
}

func TestWhatRunsUncalledIsRefusedForTheWholeFile(t *testing.T) {
	for text, want := range map[string][2]bool{
		`int a __attribute__((section(".init_" "array.00100")));`:   {true, true},
		`void f() __attribute__((section(".init3")));`:              {true, true},
		`void f() __attribute__((section(".initial_vectors")));`:    {false, false},
		`void f() { asm volatile("nop\n.section\t.ctors,\"a\""); }`: {true, true},
		`void f() __attribute__((unheard_of, constructor));`:        {true, true},
		`[[gnu::unheard_of]] void f();`:                             {true, false},
	} {
		if _, refusal, runsUncalled := scan(text); [2]bool{refusal.Message != "", runsUncalled} != want {
			t.Errorf("%s: got %+v, want refused and global to be %v", text, refusal, want)
		}
	}
}
