package syntax

import (
	"fmt"
	"maps"
	"slices"
	"testing"

	"floyd/internal/cpp"
)

// BenchmarkGrammar measures what every process pays before its first parse.
func BenchmarkGrammar(b *testing.B) {
	b.ReportAllocs()
	for b.Loop() {
		if _, err := newGrammar(); err != nil {
			b.Fatal(err)
		}
	}
}

func benchmarkParse(b *testing.B, name, text string) {
	b.Helper()
	b.Run(name, func(b *testing.B) {
		unit := cpp.PreprocessText("test.c", text)
		b.ReportAllocs()
		for b.Loop() {
			Parse(unit)
		}
		b.ReportMetric(float64(b.Elapsed())/float64(b.N*unit.Len()), "ns/token")
	})
}

func BenchmarkParse(b *testing.B) {
	benchmarkParse(b, "headers", "#include <stdio.h>\n#include <stdlib.h>\n"+manyFunctions(3))
	benchmarkParse(b, "5000statements", places[0].function(5000, ""))
	for _, count := range []int{2000, 20_000} {
		benchmarkParse(b, fmt.Sprint(count, "functions"), manyFunctions(count))
	}
}

func BenchmarkReparse(b *testing.B) {
	for _, count := range []int{2000, 20_000} {
		text := manyFunctions(count)
		original := openDocument(text)
		for _, edit := range [][2]string{{"body", editBody(text, count/2)}, {"typedef", "typedef int U;\n" + text}} {
			unit, changes := original.unit.Update(readerOf(edit[1]))
			b.Run(fmt.Sprint(edit[0], "/", count, "functions"), func(b *testing.B) {
				b.ReportAllocs()
				var delta Delta
				for b.Loop() {
					_, delta = original.file.Reparse(unit, changes)
				}
				b.ReportMetric(float64(delta.Reparsed), "tokens")
			})
		}
	}
}

// BenchmarkExtremes shows that the time for a token does not grow with the input.
func BenchmarkExtremes(b *testing.B) {
	run := func(kind string, shapes map[string]shape, count int) {
		for _, name := range slices.Sorted(maps.Keys(shapes)) {
			benchmarkParse(b, kind+"/"+name, shapes[name].repeated(count))
		}
	}
	run("flat", flatShapes, 100_000)
	run("broken", brokenShapes, 100_000)
	run("nested", nestedShapes, 1_000_000)
}

// BenchmarkStatementEdit measures the way from a new text to a new AST, for an edit in one function.
func BenchmarkStatementEdit(b *testing.B) {
	for _, p := range places {
		for _, edit := range statementEdits {
			for _, count := range []int{50, 5000} {
				original, edited := openDocument(p.function(count, editedStatement)), p.function(count, edit.statement)
				b.Run(fmt.Sprint(p.name, "/", edit.name, "/", count), func(b *testing.B) {
					b.ReportAllocs()
					for b.Loop() {
						original.edit(edited)
					}
				})
			}
		}
	}
}
