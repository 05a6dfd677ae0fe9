package lsp

import (
	"strings"
	"testing"

	"pgregory.net/rapid"

	"floyd/internal/lsp/protocol"
)

func TestOffsetsAgreeWithUTF16(t *testing.T) {
	pieces := rapid.SliceOf(rapid.SampledFrom([]string{"a", "é", "€", "😀", "\n", "\r\n", "\r", "\t"}))
	rapid.Check(t, func(t *rapid.T) {
		// The padding moves the pieces across the edge of a block.
		padding := strings.Repeat("x", rapid.SampledFrom([]int{0, 4080, 4090, 4094, 4095}).Draw(t, "padding"))
		before := strings.Repeat(padding+strings.Join(pieces.Draw(t, "before"), ""), rapid.IntRange(1, 3).Draw(t, "repeats"))
		after := strings.Join(pieces.Draw(t, "after"), "")
		if strings.HasSuffix(before, "\r") {
			after = strings.TrimLeft(after, "\n")
		}
		if got := offsetOf(before+after, endOf(before)); got != len(before) {
			t.Fatalf("the offset is %d, want %d", got, len(before))
		}
	})
}

func TestPositionsOutOfRange(t *testing.T) {
	for _, c := range []struct {
		line, character uint32
		want            int
	}{{0, 2, 1}, {0, 3, 5}, {0, 99, 5}, {1, 99, 8}, {2, 1<<32 - 1, 10}, {1<<32 - 1, 0, 10}} {
		if got := offsetOf("a😀\r\nb\rc", protocol.Position{Line: c.line, Character: c.character}); got != c.want {
			t.Errorf("%d:%d is at %d, want %d", c.line, c.character, got, c.want)
		}
	}
}

func TestRangesOfDiagnosticsAndEdits(t *testing.T) {
	const program = "/* 😀é */ int f(int *p) { /* 𐐀 */ return missing; }\n#define N \\\n 1\nint main(void) {\n\t/* 😀😀 */ return N + absent;\n}\n"
	for name, text := range map[string]string{
		"lf.c": program, "crlf.c": strings.ReplaceAll(program, "\n", "\r\n"), "cr.c": strings.ReplaceAll(program, "\n", "\r"), "bom.c": byteOrderMark + program,
	} {
		t.Run(name, func(t *testing.T) {
			e := newEditor(t, nil).open(name, text)
			found := e.expect(name, "type", "type")
			for i, word := range []string{"missing", "absent"} {
				if want := rangeIn(t, text, word); found[i].Range != want {
					t.Errorf("%s is at %v, want %v", word, found[i].Range, want)
				}
			}
			e.replace(name, "missing", "*p")
			e.replace(name, "absent", "f(&(int){0})")
			e.expect(name)
			e.expectDefinition(name, "return *‸p", name, "int *‸p")
			e.expectDefinition(name, "+ ‸f(", name, "int ‸f")
		})
	}
}

func TestChangesKeepTheirOrder(t *testing.T) {
	e := newEditor(t, nil).open("a.c", "")
	for i := range correct {
		e.change("a.c", protocol.ContentChange{Range: &protocol.Range{Start: endOf(correct[:i]), End: endOf(correct[:i])}, Text: correct[i : i+1]})
	}
	e.expect("a.c")
	e.expectLenses("a.c", "1 next: ✓ verified")

	e.change("a.c",
		protocol.ContentChange{Text: "\n" + correct},
		protocol.ContentChange{Range: &protocol.Range{}, Text: "\n"},
		protocol.ContentChange{Range: new(rangeIn(t, "\n\n"+correct, "return n + ‸1")), Text: "2"})
	e.expect("a.c", "postcondition")
	e.expectLenses("a.c", "3 next: ✗ failed")
}
