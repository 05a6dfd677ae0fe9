package word

import (
	"testing"

	"floyd/internal/cpp"
)

func TestWords(t *testing.T) {
	for want, text := range map[Word]string{
		Name: "x iff _Bool_ __const_", Constant: "1 1.5e+3 'a'", String: `"a" L"b"`, Stray: "@ ` ##",
		Contract: "/*@ requires x */ /*@ skip */", Sorts: "/*@ var A */", Annotation: "/*@ inv x */ /*@ what */",
		Qualifier: "const __const__ _Atomic", Storage: "static __inline", BasicType: "_Bool __signed__ __int128",
		Jump: "break continue", Skipped: "__extension__", CompoundAssign: "+= <<=", Order: "< >=", LeftBrace: "{ <%",
	} {
		unit := cpp.PreprocessText("test.c", text)
		for i, got := range Append(nil, unit.Tokens(0, unit.Len())) {
			if got != want {
				t.Errorf("%s: got the word %d, want %d", unit.At(i).Text, got, want)
			}
		}
	}
}
