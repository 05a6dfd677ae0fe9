package cpp

import (
	"fmt"
	"maps"
	"math/rand/v2"
	"runtime"
	"slices"
	"strings"
	"testing"
)

// describe lists everything that a unit tells its users.
func describe(unit *Unit) []string {
	type site struct {
		path           string
		offset, line   int
		macro, defined string
	}
	lines := []string{problemsOf(unit), strings.Join(unit.Paths(), " ")}
	for i, token := range unit.Tokens(0, unit.Len()) {
		for part, inner := range append([]Token{token}, token.Parts()...) {
			origin := unit.Locate(i, part)
			at := site{origin.File.Path, origin.Offset, origin.Line(), origin.Macro, place(origin.Definition)}
			lines = append(lines, fmt.Sprint(inner.Kind, inner.Text, inner.SpaceBefore(), unit.IsSystem(i), at))
		}
	}
	return lines
}

// checkUpdate brings a unit up to date, and compares it with a fresh one.
func checkUpdate(t *testing.T, old *Unit, folder files) (*Unit, []Change) {
	t.Helper()
	updated, changes := old.Update(folder.read)
	fresh := folder.preprocess()
	got, want := append(describe(updated), "the end"), append(describe(fresh), "the end")
	for i := range min(len(got), len(want)) {
		if got[i] != want[i] {
			t.Fatalf("the update has\n%s\nwhere a fresh run has\n%s", got[i], want[i])
		}
	}
	var patched []Token
	copied := 0
	for _, change := range changes {
		patched = append(patched, old.Tokens(copied, change.OldFrom)...)
		if change.OldFrom < copied || len(patched) != change.NewFrom {
			t.Fatalf("the changes are out of order: %v", changes)
		}
		patched, copied = append(patched, updated.Tokens(change.NewFrom, change.NewTo)...), change.OldTo
	}
	patched = append(patched, old.Tokens(copied, old.Len())...)
	if !slices.EqualFunc(patched, fresh.Tokens(0, fresh.Len()), Token.Same) {
		t.Fatalf("the changes %v do not turn the old tokens into the new", changes)
	}
	return updated, changes
}

// tokensLexed counts the tokens of the chunks that an update did not share.
func tokensLexed(old, updated *Unit) int {
	shared := map[*chunk]bool{}
	for _, each := range old.sections {
		for held := range each.from(0) {
			shared[held.chunk] = true
		}
	}
	count := 0
	for _, each := range updated.sections {
		for held := range each.from(0) {
			if !shared[held.chunk] {
				count += len(held.tokens)
			}
		}
	}
	return count
}

func TestUpdateLexesOnlyNearTheEdit(t *testing.T) {
	const functions = 300
	program := annotatedProgram(functions)
	withCRLF := strings.NewReplacer("\n", "\r\n").Replace
	withLines := strings.ReplaceAll(program, "return total", "return __LINE__")
	lastLine := program + "int last = __LINE__;"
	continued := "#define A \\\n 1\n" + program
	cut := func(from, to string) string {
		before, rest, _ := strings.Cut(program, from)
		_, after, _ := strings.Cut(rest, to)
		return before + to + after
	}
	for _, test := range []struct {
		name, before, after string
		places, changes     int
	}{
		{"one edit", program, withEdits(program, functions, 1), 1, 1},
		{"scattered edits", program, withEdits(program, functions, 4), 4, 4},
		{"CRLF", withCRLF(program), withCRLF(withEdits(program, functions, 1)), 1, 1},
		{"__LINE__ everywhere", withLines, withEdits(withLines, functions, 1), 1, 1},
		{"a line added above __LINE__", lastLine, strings.Replace(lastLine, "int count7(", "\nint count7(", 1), 2, 1},
		{"a continued line", continued, withEdits(continued, functions, 1), 1, 1},
		{"a comment at the top", program, "// new\n" + program, 1, 0},
		{"a new last line", program, program + "int last;", 1, 1},
		{"half the functions deleted", program, cut("int count50(", "int count200("), 2, 1},
	} {
		t.Run(test.name, func(t *testing.T) {
			old := PreprocessText(mainPath, test.before)
			updated, changes := checkUpdate(t, old, files{mainPath: test.after})
			if lexed := tokensLexed(old, updated); lexed > test.places*chunkWidth/2 || len(changes) != test.changes {
				t.Errorf("lexed %d of %d tokens, and found the changes %v", lexed, updated.Len(), changes)
			}
		})
	}
}

func TestUpdateWithoutAnEditKeepsTheUnit(t *testing.T) {
	folder := files{mainPath: "#include \"gone.h\"\nx"}
	old := folder.preprocess()
	if updated, changes := old.Update(folder.read); updated != old || changes != nil {
		t.Errorf("got a new unit, or the changes %v", changes)
	}
}

var (
	// plainFragments keep an edit on the fast path, and hardFragments try to trip it.
	plainFragments = []string{
		"x", " ", "\n", ";", "}", "{", "1", "+", "=", "ONE", "TWICE(y)", "LATER", "FROM_HEADER", "__LINE__", "HERE", "é",
		"/* c; */", "// c;\n", "\"s;\"", "/*@ assert ONE; */", "\n//@ inv TWICE(a)\n", "\n//@ /\\ b\n",
	}
	hardFragments = []string{
		"/*", "*/", "//", "/*@", "//@ assert ", "\"", "'", "(", ")", ",", "TWICE", "TWICE(", "OPEN", "#", "\\\n", "/\\\n", "\\",
		"\r", "\r\n", "\xe9", "\x00", "\x1a", "\xef\xbb\xbf", "__COUNTER__", "__FILE__", "_Pragma(\"once\")", "%>",
		"\n#define LATER 7\n", "\n#undef ONE\n", "\n#if 0\n", "\n#ifdef LATER\n", "\n#else\n", "\n#endif\n",
		"\n#include \"a.h\"\n", "\n#include \"b.h\"\n", "\n#line 40\n", "\n#error e\n", "\n#pragma once\n",
	}
)

const editedPrologue = "#define ONE 1\n#define TWICE(a) a; a\n#define OPEN TWICE(\n#define HERE __LINE__\n#include \"a.h\"\n"

func pick[Item any](random *rand.Rand, items []Item) Item { return items[random.IntN(len(items))] }

// randomText is wide enough for several chunks, at little cost in tokens.
func randomText(random *rand.Rand, fragments int) string {
	var text strings.Builder
	for range fragments {
		text.WriteString(pick(random, plainFragments) + " ")
		if random.IntN(12) == 0 {
			text.WriteString(strings.Repeat(" ", chunkWidth/3) + ";")
		}
	}
	return text.String()
}

func randomEdit(random *rand.Rand, text string) string {
	from := random.IntN(len(text) + 1)
	from = len(text) - len(strings.TrimLeft(text[from:], " "))
	to, inserted := from, ""
	switch random.IntN(8) {
	case 0:
		to += random.IntN(2 * chunkWidth)
	case 1, 2:
		to += random.IntN(4)
	case 3, 4:
		inserted = pick(random, hardFragments)
	default:
		inserted = randomText(random, 1+random.IntN(6))
	}
	return text[:from] + inserted + text[min(to, len(text)):]
}

func TestUpdateEqualsAFreshRun(t *testing.T) {
	const chains, steps = 60, 20
	incremental := 0
	for seed := range uint64(chains) {
		t.Run(fmt.Sprint("seed ", seed), func(t *testing.T) {
			random := rand.New(rand.NewPCG(seed, 0))
			history := []files{{
				mainPath: editedPrologue + randomText(random, 80) + "\n#if ONE\n" + randomText(random, 40) + "\n#else\nx\n#endif\n" +
					"#include \"a.h\"\n" + randomText(random, 80),
				"a.h": "#define FROM_HEADER h\n" + randomText(random, 40),
			}}
			unit := history[0].preprocess()
			for range steps {
				folder := maps.Clone(history[len(history)-1])
				if random.IntN(4) == 0 { // Undoing closes comments and takes headers away.
					folder = maps.Clone(pick(random, history))
				}
				for range 1 + random.IntN(3) {
					path := pick(random, []string{mainPath, mainPath, mainPath, mainPath, "a.h", "b.h"})
					folder[path] = randomEdit(random, folder[path])
				}
				updated, _ := checkUpdate(t, unit, folder)
				if updated != unit && updated.macros == unit.macros {
					incremental++
				}
				unit, history = updated, append(history, folder)
			}
		})
	}
	if incremental < chains*steps/4 {
		t.Errorf("only %d updates were incremental", incremental)
	}
}

func TestUpdateLeavesTheOldUnitAlone(t *testing.T) {
	program := annotatedProgram(40)
	old := PreprocessText(mainPath, program)
	before := describe(old)
	checkUpdate(t, old, files{mainPath: "\n" + withEdits(program, 40, 2)})
	if !slices.Equal(describe(old), before) {
		t.Error("the old unit changed")
	}
}

func TestUpdateTakesNoMoreMemoryInALongerFile(t *testing.T) {
	allocated := func(functions int) uint64 {
		program := annotatedProgram(functions)
		unit, read := PreprocessText(mainPath, program), readerOf(mainPath, withEdits(program, functions, 1))
		var before, after runtime.MemStats
		runtime.ReadMemStats(&before)
		unit.Update(read)
		runtime.ReadMemStats(&after)
		return after.TotalAlloc - before.TotalAlloc
	}
	if short, long := allocated(20), allocated(20_000); 2*long > 3*short {
		t.Errorf("%d bytes among 20 functions, and %d among 20,000", short, long)
	}
}
