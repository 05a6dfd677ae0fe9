package lsp

import (
	"fmt"
	"runtime"
	"slices"
	"strings"
	"testing"
	"time"

	"floyd"
	"floyd/internal/lsp/protocol"
)

const (
	functions = 2_000
	// marginLine is the line of a function that ends in its margin, at marginColumn.
	functionLines, marginLine, marginColumn = 10, 6, len("  return total < -")
	function                                = `int f%d(int n)
//@ rule <k> $ => return n * %[2]d; ...</k> if n >= 0
{
  int total = 0, i = 0;
  //@ inv total = i * %[2]d /\ i <= n
  while (i < n) { total += %[2]d; i++; }
  return total < -100000 ? 0 : total;
}

`
)

// A typist edits a large file, each time in another function, which it gives a body that is new.
type typist struct {
	*editor
	edits int
}

func newTypist(b *testing.B) *typist {
	var text strings.Builder
	for i := range functions {
		text.WriteString(fmt.Sprintf(function, i, i+1) + "\n")
	}
	e := connect(b, newFolder(b, nil), Config{Options: floyd.Options{CacheDir: b.TempDir()}}).initialize(everyCapability())
	e.open("a.c", text.String()).expect("a.c")
	return &typist{editor: e}
}

func (t *typist) nextLine() uint32 {
	const stride = 617
	t.edits++
	return uint32(t.edits*stride%functions*functionLines + marginLine)
}

// put replaces some columns of a line, and waits for the diagnostics.
func (t *typist) put(line uint32, from, to int, text string, codes ...string) {
	replaced := protocol.Range{Start: protocol.Position{Line: line, Character: uint32(from)}, End: protocol.Position{Line: line, Character: uint32(to)}}
	t.change("a.c", protocol.ContentChange{Range: &replaced, Text: text})
	t.expect("a.c", codes...)
	t.backlog = nil
}

func (t *typist) editBody() {
	line := t.nextLine()
	t.put(line, marginColumn, marginColumn+6, fmt.Sprint(100_000+t.edits))
}

// BenchmarkKeystroke times from didChange to the diagnostics. Each kind but the first makes an edit and undoes it.
func BenchmarkKeystroke(b *testing.B) {
	for _, kind := range []struct {
		name       string
		line       int
		column     int
		text, code string
	}{
		{name: "body"},
		{"failing-proof", marginLine, len("  return "), "1 ? 1 : ", "postcondition"},
		{"syntax-error", marginLine, marginColumn, "(", "syntax"},
		{"new-name", 0, len("int f"), "_", ""},
	} {
		b.Run(kind.name, func(b *testing.B) {
			t, times := newTypist(b), []time.Duration(nil)
			timed := func(edit func()) {
				start := time.Now()
				edit()
				times = append(times, time.Since(start))
			}
			for b.Loop() {
				if kind.text == "" {
					timed(t.editBody)
					continue
				}
				line := t.nextLine() - marginLine + uint32(kind.line)
				timed(func() { t.put(line, kind.column, kind.column, kind.text, strings.Fields(kind.code)...) })
				t.put(line, kind.column, kind.column+len(kind.text), "")
			}
			slices.Sort(times)
			b.ReportMetric(0, "ns/op")
			b.ReportMetric(times[len(times)/2].Seconds()*1000, "median-ms")
			b.ReportMetric(times[len(times)*99/100].Seconds()*1000, "p99-ms")
		})
	}
}

// BenchmarkRequest times the answers about the last function of the file.
func BenchmarkRequest(b *testing.B) {
	t := newTypist(b)
	params := t.at("a.c", fmt.Sprintf("total = i * ‸%d ", functions))
	for _, method := range []string{"hover", "definition", "completion", "codeLens"} {
		b.Run(method, func(b *testing.B) {
			for b.Loop() {
				if response := t.response(request(t.editor, "textDocument/"+method, params)); response.Error != nil {
					b.Fatal(response.Error)
				}
			}
		})
	}
}

// BenchmarkMemory reports the live heap along 10,000 edits. Run it with -benchtime=1x.
func BenchmarkMemory(b *testing.B) {
	for b.Loop() {
		t := newTypist(b)
		for _, edits := range []int{0, 2_500, 5_000, 7_500, 10_000} {
			for t.edits < edits {
				t.editBody()
			}
			var memory runtime.MemStats
			runtime.GC()
			runtime.ReadMemStats(&memory)
			b.ReportMetric(float64(memory.HeapAlloc)/(1<<20), fmt.Sprintf("MB-after-%05d", edits))
		}
	}
}
