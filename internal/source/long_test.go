package source

import (
	"strings"
	"testing"
)

func TestEveryPlaceInLinesThatSpanBlocks(t *testing.T) {
	lines := []string{strings.Repeat("a", blockSize-1), "", strings.Repeat("é€", blockSize), "b", strings.Repeat("c", 2*blockSize)}
	file, _ := Decode("a.c", strings.Join(lines, "\n"))
	start := 0
	for i, line := range lines {
		column := 0
		for offset := range line + "\n" {
			column++
			if at := (Location{file, start + offset}); at.Line() != i+1 || at.Column() != column || at.LineText() != line {
				t.Fatalf("%d:%d is at %d:%d, in a line of %d bytes", i+1, column, at.Line(), at.Column(), len(at.LineText()))
			}
		}
		start += len(line) + 1
	}
}
