package cpp

import "testing"

func TestWithoutKeepsTheOtherTokensInPlace(t *testing.T) {
	whole := PreprocessText("a.c", "int a;\nint f() { x;\n#define TWO 1 + 1\n y; }\n{ TWO; } z = TWO;\n")
	for from := range whole.Len() {
		for to := from + 1; to < whole.Len()-2; to++ {
			rest := whole.Without([]Span{{from, to}, {to + 1, to + 2}})
			next := 0
			for i := range whole.Len() {
				if from <= i && i < to || i == to+1 {
					continue
				}
				if !rest.At(next).Same(whole.At(i)) || rest.Locate(next, 0) != whole.Locate(i, 0) {
					t.Fatalf("without [%d, %d), token %d is not the old %d", from, to, next, i)
				}
				next++
			}
			if rest.Len() != next {
				t.Fatalf("without [%d, %d), there are %d tokens, want %d", from, to, rest.Len(), next)
			}
		}
	}
}
