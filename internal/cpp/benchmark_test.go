package cpp

import (
	"fmt"
	"strings"
	"testing"
)

// annotatedProgram has nine lines for each function.
func annotatedProgram(functions int) string {
	var text strings.Builder
	text.WriteString("#include <stdlib.h>\n#define STEP 1\n")
	for i := range functions {
		fmt.Fprintf(&text, `int count%d(int n)
//@ rule <k> $ => return n; ...</k> if n >= 0
{
  int total = 0; /* %d */
  //@ inv total <= n
  while (total < n) total = total + STEP;
  return total;
}

`, i, i)
	}
	return text.String()
}

// withEdits changes the bodies of some functions, evenly spread.
func withEdits(program string, functions, edits int) string {
	for i := range edits {
		comment := fmt.Sprintf("; /* %d */", functions*(2*i+1)/(2*edits))
		program = strings.Replace(program, comment, " * n"+comment, 1)
	}
	return program
}

func BenchmarkPreprocess(b *testing.B) {
	for _, input := range []struct{ name, text string }{
		{"empty", ""},
		{"stdio+stdlib", "#include <stdio.h>\n#include <stdlib.h>\n"},
		{"libc", libraryText},
		{"2000 functions", annotatedProgram(2000)},
		{"macros", "#define MAX(a, b) ((a) > (b) ? (a) : (b))\n" + strings.Repeat("x = MAX(MAX(a, 1), b + 2);\n", 5000)},
	} {
		b.Run(input.name, func(b *testing.B) {
			b.ReportAllocs()
			b.SetBytes(int64(len(input.text)))
			for b.Loop() {
				PreprocessText(mainPath, input.text)
			}
		})
	}
}

// BenchmarkUpdate sets each edit beside its floor: comparing the file with a copy of itself.
func BenchmarkUpdate(b *testing.B) {
	for _, functions := range []int{2000, 20000} {
		program := annotatedProgram(functions)
		update := func(name, before, after string) {
			b.Run(fmt.Sprintf("%d functions/%s", functions, name), func(b *testing.B) {
				unit, read := PreprocessText(mainPath, before), readerOf(mainPath, after)
				b.ReportAllocs()
				for b.Loop() {
					unit.Update(read)
				}
			})
		}
		withCRLF := strings.NewReplacer("\n", "\r\n").Replace
		update("floor", program, strings.Clone(program))
		update("one edit", program, withEdits(program, functions, 1))
		update("ten edits", program, withEdits(program, functions, 10))
		update("one edit with CRLF", withCRLF(program), withCRLF(withEdits(program, functions, 1)))
		update("a macro edited", program, strings.Replace(program, "STEP 1", "STEP 2", 1))
	}
}
