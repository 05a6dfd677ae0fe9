package targets

import (
	"flag"
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"floyd/internal/ctype"
	"floyd/internal/lower"
	"floyd/internal/syntax"
)

var records = flag.Int("records", 200, "how many random records to lay out for each target")

const preamble = `typedef int loose __attribute__((aligned(1)));
typedef char tight __attribute__((aligned(8)));
enum small {A = 200};
enum negative {B = -100};
`

// A generator writes records at random. Each has a variable, so that Floyd's type can be found.
type generator struct {
	*rand.Rand
	judge judge
	// names and definitions have an entry for each record so far.
	names, definitions []string
}

func (g *generator) sometimes(oneIn int, text string) string {
	if g.IntN(oneIn) == 0 {
		return text
	}
	return ""
}

func (g *generator) attributes() string {
	return g.sometimes(9, " __attribute__((packed))") + g.sometimes(12, fmt.Sprintf(" __attribute__((aligned(%d)))", 1<<g.IntN(6)))
}

func (g *generator) integer() *ctype.Type {
	for {
		if typ := g.judge.options.Target.Integer(ctype.CharRank+ctype.Rank(g.IntN(5)), g.IntN(2) == 0); !g.judge.isMistakenAbout(typ) {
			return typ
		}
	}
}

func (g *generator) member(name string) string {
	others := []string{"_Bool", "float", "double", "long double", "void *", "__builtin_va_list", "loose", "tight", "enum small", "enum negative", "_Complex double"}
	switch choice := g.IntN(10); {
	case choice < 4:
		return g.bitField(name)
	case choice < 6:
		return others[g.IntN(len(others))] + " " + name
	case choice == 6 && len(g.names) > 0:
		return g.names[g.IntN(min(len(g.names), 30))] + " " + name
	default:
		return g.integer().String() + " " + name + g.sometimes(4, fmt.Sprintf("[%d]", g.IntN(4)))
	}
}

func (g *generator) bitField(name string) string {
	declared := g.integer()
	switch width := 1 + g.Int64N(1+g.Int64N(8*declared.Size())); g.IntN(10) {
	case 0:
		return declared.String() + " : 0"
	case 1:
		return fmt.Sprintf("%s : %d", declared, width)
	default:
		return fmt.Sprintf("%s %s : %d", declared, name, width)
	}
}

func (g *generator) addRecord() {
	name := fmt.Sprintf("%s r%d", [...]string{"struct", "struct", "struct", "union"}[g.IntN(4)], len(g.names))
	text := name + " {"
	for i := range 1 + g.IntN(6) {
		text += " " + g.member(fmt.Sprint("f", i)) + g.attributes() + ";"
	}
	text += " }" + g.attributes() + fmt.Sprintf(" v%d;", len(g.names))
	if g.IntN(5) == 0 {
		text = fmt.Sprintf(`_Pragma("pack(push, %d)") %s _Pragma("pack(pop)")`, 1<<g.IntN(5), text)
	}
	g.names, g.definitions = append(g.names, name), append(g.definitions, text)
}

// A probe is an object in which one bit-field is all ones. A mark follows it, by which it is found in an object file.
type probe struct {
	mark, about string
	want        []byte
}

// claims are what Floyd says of the records, as C that checks it or shows it.
type claims struct {
	target *ctype.Target
	text   strings.Builder
	probes []probe
}

func (c *claims) add(record *ctype.Record, definition string) {
	c.text.WriteString(assertion(fmt.Sprintf("sizeof(%[1]s) == %d && _Alignof(%[1]s) == %[3]d", record, record.Size, record.Align), definition))
	for _, field := range record.Fields {
		if !field.Type.IsBitField() {
			c.text.WriteString(assertion(fmt.Sprintf("__builtin_offsetof(%s, %s) == %d", record, field.Name, field.Offset), definition))
			continue
		}
		made := probe{fmt.Sprintf("@mark%06d", len(c.probes)), field.Name + " of " + definition, make([]byte, record.Size)}
		for part := range field.Type.Opaque.Bits.PartsOn(c.target) {
			made.want[field.Offset+part.Byte] = byte((1<<part.Width - 1) << part.From)
		}
		fmt.Fprintf(&c.text, "struct { %s value; char mark[12]; } p%d = {{.%s = -1}, %q};\n", record, len(c.probes), field.Name, made.mark)
		c.probes = append(c.probes, made)
	}
}

func TestRecordsAreLaidOutAsTheCompilerDoes(t *testing.T) {
	withEach(t, machines, func(j judge) {
		g := &generator{Rand: rand.New(rand.NewPCG(1, 2)), judge: j}
		for range *records {
			g.addRecord()
		}
		text := preamble + strings.Join(g.definitions, "\n") + "\n"
		tokens := j.preprocess(text)
		unit := lower.NewUnit("a.c", tokens, syntax.Parse(tokens))
		claimed, refused := claims{target: j.options.Target}, 0
		for i, definition := range g.definitions {
			if global := unit.Lookup(fmt.Sprint("v", i)).Global; global != nil && global.Type.Record != nil && global.Type.UnknownLayout() == "" {
				claimed.add(global.Type.Record, definition)
			} else {
				refused++
			}
		}
		if refused > *records*2/3 || refused > *records/4 && !j.options.Target.IsWindows() {
			j.Errorf("%d of %d records are refused", refused, *records)
		}
		path := filepath.Join(j.TempDir(), "a.o")
		j.run(text+claimed.text.String(), "-w", "-c", "-o", path)
		object, err := os.ReadFile(path)
		if err != nil {
			j.Fatal(err)
		}
		for _, each := range claimed.probes {
			if before, _, found := strings.Cut(string(object), each.mark); !found || !strings.HasSuffix(before, string(each.want)) {
				j.Errorf("%s is not in the bytes %x, but in %x", each.about, each.want, before[max(0, len(before)-len(each.want)):])
			}
		}
	})
}
