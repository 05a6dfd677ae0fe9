package cpp

import (
	"slices"
	"strings"
	"testing"
)

// FuzzPreprocess looks for crashes, and for a meaning that depends on the line breaks.
func FuzzPreprocess(f *testing.F) {
	for _, input := range trickyInputs(f) {
		f.Add(input.text)
	}
	f.Add(annotatedProgram(1))
	f.Add("//@ inv a /\\\nb = 1;") // Once a crash.
	f.Fuzz(func(t *testing.T, text string) {
		unit := PreprocessText(mainPath, text)
		if unit.Len() > 10_000 {
			return
		}
		describe(unit)
		if slices.ContainsFunc(unit.Tokens(0, unit.Len()), func(token Token) bool {
			return token.Kind == End || token.Kind >= directiveStart || token.Text == ""
		}) {
			t.Errorf("an inner token got out: %q", spelling(unit))
		}
		if strings.ContainsAny(text, "\r\x00") || strings.HasPrefix(text, "\xff\xfe") || strings.HasPrefix(text, "\xfe\xff") {
			return
		}
		saved := PreprocessText(mainPath, strings.ReplaceAll(text, "\n", "\r\n"))
		if got, want := spelling(saved), spelling(unit); got != want {
			t.Errorf("with CRLF %q, with LF %q", got, want)
		}
	})
}

// FuzzUpdate makes an edit and undoes it. Each "~" becomes wide enough to end a chunk.
func FuzzUpdate(f *testing.F) {
	for i, fragment := range slices.Concat(plainFragments, hardFragments) {
		f.Add(editedPrologue+"a~; b /* c */", plainFragments[i%len(plainFragments)], fragment, "~} HERE\n#if ONE\nd~;\n#endif\ne")
	}
	widen := strings.NewReplacer("~", strings.Repeat(" ", chunkWidth)).Replace
	f.Fuzz(func(t *testing.T, prefix, removed, inserted, suffix string) {
		before := files{mainPath: widen(prefix + removed + suffix), "a.h": "h;"}
		after := files{mainPath: widen(prefix + inserted + suffix), "a.h": "h;"}
		old := before.preprocess()
		if old.Len() > 10_000 || after.preprocess().Len() > 10_000 {
			return
		}
		updated, _ := checkUpdate(t, old, after)
		checkUpdate(t, updated, before)
	})
}
