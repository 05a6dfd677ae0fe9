package targets

import (
	"fmt"
	"strings"
	"testing"

	"floyd/internal/ctype"
)

func isOfType(expression string, typ *ctype.Type) string {
	return assertion(fmt.Sprintf("__builtin_types_compatible_p(__typeof__(%s), %s)", expression, typ), "its type")
}

func measures(name string, typ *ctype.Type, target *ctype.Target) string {
	text := assertion(fmt.Sprintf("sizeof(%[1]s) == %[2]d && _Alignof(%[1]s) == %[3]d", name, typ.Size(), typ.Align()), "its measures")
	if target.Architecture == ctype.AVR && !target.GCC { // clang 14 prefers alignments that the processor has no use for.
		return text
	}
	return text + assertion(fmt.Sprintf("__alignof__(%s) == %d", name, target.PreferredAlign(typ)), "its preferred alignment")
}

func TestNumbersAreThoseOfTheCompiler(t *testing.T) {
	withEach(t, machines, func(j judge) {
		m := j.options.Target
		numbers := []*ctype.Type{m.Bool, m.Char, m.Float, m.Double}
		for rank := ctype.CharRank; rank <= ctype.Int128Rank && m.Integer(rank, true) != nil; rank++ {
			numbers = append(numbers, m.Integer(rank, true), m.Integer(rank, false))
		}
		if m.LongDouble.IsArithmetic() {
			numbers = append(numbers, m.LongDouble)
		}
		text := assertion(fmt.Sprintf("((char)-1 > 0) == %d", strings.Count(m.Char.Scalar.String(), "unsigned")), "char") +
			isOfType("sizeof 0", m.Size) + isOfType(`"" - ""`, m.Difference) + isOfType("L'a'", m.WideChar) + isOfType("u'a'", m.Char16) + isOfType("U'a'", m.Char32) +
			measures("void *", m.VoidPointer, m) + measures("long double", m.LongDouble, m)
		text += measures("__builtin_va_list", m.VariableArguments, m)
		text += measures("_Atomic long long", m.AtomicOf(m.LongLong), m) + measures("_Complex float", ctype.ComplexOf(m.Float), m)
		if m.Architecture != ctype.MIPS { // There Floyd follows gcc, and clang 14 gives 16.
			text += "typedef char widest __attribute__((aligned));" + assertion(fmt.Sprint("_Alignof(widest) == ", m.MaxAlign), "the greatest alignment")
		}
		for size := int64(4); size <= 32; size *= 2 {
			if vector := m.VectorOf(m.Int, size); vector.UnknownLayout() == "" {
				text += measures(vector.String(), vector, m)
			}
		}
		for _, left := range numbers {
			if !j.isMistakenAbout(left) {
				text += measures(left.String(), left, m)
			}
			text += isOfType(fmt.Sprintf("+(%s)0", left), m.Promoted(left))
			for _, right := range numbers {
				text += isOfType(fmt.Sprintf("(%s)0 + (%s)0", left, right), m.Common(left, right))
			}
		}
		j.run(text, "-w", "-fsyntax-only")
	})
}

func TestEnumerationsHaveTheCompilersTypes(t *testing.T) {
	withEach(t, machines, func(j judge) {
		var text strings.Builder
		count := 0
		for _, least := range []int64{0, -1, -128, -129, -1 << 15, -1<<15 - 1, -1 << 31, -1<<31 - 1} {
			for _, greatest := range []uint64{0, 127, 128, 255, 256, 1<<15 - 1, 1 << 15, 1 << 16, 1<<31 - 1, 1 << 31, 1 << 32, 1 << 63} {
				for _, attribute := range []string{"", "__attribute__((packed))"} {
					if typ := j.options.Target.Enumeration(least, greatest, attribute != ""); typ != nil {
						count++
						fmt.Fprintf(&text, "enum %s e%[2]d {a%[2]d = %[3]dLL, b%[2]d = %[4]dULL};\n", attribute, count, least, greatest)
						text.WriteString(isOfType(fmt.Sprint("enum e", count), typ))
					}
				}
			}
		}
		j.run(text.String(), "-w", "-fsyntax-only")
	})
}

// The compiler reads Floyd's headers as Floyd expands them, and checks their types against their limits and formats.
func TestHeadersAgreeWithThemselves(t *testing.T) {
	withEach(t, machines, func(j judge) {
		text := "#include <inttypes.h>\n#include <limits.h>\n#include <stddef.h>\n#include <stdio.h>\n#include <stdatomic.h>\n"
		limits := func(typ, name string) {
			text += fmt.Sprintf(`_Static_assert(_Generic(%[2]s_MAX, __typeof__(+(%[1]s)0): 1) && %[2]s_MAX == (%[1]s)(-1ULL >> (64 - 8 * sizeof(%[1]s) + ((%[1]s)-1 < 0))), "%[2]s");`, typ, name)
		}
		for name := range strings.FieldsSeq("8 16 32 64 _least8 _least16 _least32 _least64 _fast8 _fast16 _fast32 _fast64 ptr max") {
			upper := strings.ToUpper(name)
			limits("int"+name+"_t", "INT"+upper)
			limits("uint"+name+"_t", "UINT"+upper)
			text += fmt.Sprintf(`void f%[1]s(int%[1]s_t s, uint%[1]s_t u) { printf("%%" PRId%[2]s "%%" PRIx%[2]s, s, u); scanf("%%" SCNd%[2]s "%%" SCNu%[2]s, &s, &u); }`,
				name, strings.TrimPrefix(upper, "_"))
		}
		for _, pair := range [][2]string{
			{"char", "CHAR"}, {"unsigned short", "USHRT"}, {"int", "INT"}, {"unsigned", "UINT"}, {"long", "LONG"}, {"unsigned long", "ULONG"},
			{"size_t", "SIZE"}, {"ptrdiff_t", "PTRDIFF"}, {"wchar_t", "WCHAR"},
		} {
			limits(pair[0], pair[1])
		}
		if j.options.Target.IsWindows() && !j.isClang() { // This gcc checks formats against a library from before C99.
			j.run(j.expanded(text), "-fsyntax-only")
		} else {
			j.run(j.expanded(text), "-Werror=format", "-fsyntax-only")
		}
	})
}
