package floyd_test

import (
	"encoding/json"
	"flag"
	"fmt"
	"maps"
	"math/rand/v2"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/txtar"

	"floyd"
)

var chains = flag.Int("chains", 24, "number of random chains of edits")

// A declaration is a template with alternatives, and its text as it is now.
type declaration struct {
	template, text string
}

var alternatives = regexp.MustCompile(`«[^»]*»`)

// render gives the declaration a text, with the alternatives that choose picks by their number.
func (d *declaration) render(choose func(count int) int) {
	d.text = alternatives.ReplaceAllStringFunc(d.template, func(marked string) string {
		choices := strings.Split(strings.Trim(marked, "«»"), "¦")
		return choices[choose(len(choices))]
	})
}

func first(int) int { return 0 }

// vary gives the declaration its first text, but for up to two marks. Both the few changes from one
// text to the next, and the returns to a text that verifies, are what meet a key that leaves something out.
func (d *declaration) vary(random *rand.Rand) {
	marks, at := len(alternatives.FindAllString(d.template, -1)), -1
	varied := []int{random.IntN(marks + 1), random.IntN(3*marks + 1)}
	d.render(func(count int) int {
		if at++; slices.Contains(varied, at) {
			return 1 + random.IntN(count-1)
		}
		return 0
	})
}

// A draft is a project and its options, as someone edits them.
type draft struct {
	files map[string][]declaration
	// absent names the file that has vanished, if any.
	absent  string
	defines []string
	options floyd.Options
}

func newDraft(t *testing.T, name string) *draft {
	archive, err := txtar.ParseFile("testdata/" + name + ".txtar")
	if err != nil {
		t.Fatal(err)
	}
	d := &draft{files: map[string][]declaration{}, options: floyd.Options{Solver: floyd.Builtin, Unroll: 4, Steps: true}}
	for _, file := range archive.Files {
		for template := range strings.SplitSeq(string(file.Data), "\n\n") {
			next := declaration{template: template}
			next.render(first)
			d.files[file.Name] = append(d.files[file.Name], next)
		}
	}
	return d
}

func (d *draft) contents() map[string]string {
	contents := map[string]string{}
	for name, declarations := range d.files {
		for _, held := range declarations {
			contents[name] += held.text + "\n\n"
		}
	}
	delete(contents, d.absent)
	return contents
}

func (d *draft) project() floyd.Project {
	project := floyd.InMemory(d.contents())
	for i := range project.Sources {
		project.Sources[i].Defines = d.defines
	}
	return project
}

func (d *draft) clone() *draft {
	copied := *d
	copied.files = map[string][]declaration{}
	for name, declarations := range d.files {
		copied.files[name] = slices.Clone(declarations)
	}
	return &copied
}

// edit makes one random change. It reports whether that is likely to leave the project malformed.
func (d *draft) edit(random *rand.Rand) (harsh bool) {
	names := slices.Sorted(maps.Keys(d.files))
	name, otherName := names[random.IntN(len(names))], names[random.IntN(len(names))]
	at := random.IntN(len(d.files[name]))
	chosen := &d.files[name][at]
	cut := random.IntN(len(chosen.text) + 1)
	switch kind := random.IntN(20); kind {
	case 0, 1:
		chosen.text = "/* a remark */\n" + strings.Replace(chosen.text, "{ ", "{\n  ", 1)
	case 2:
		d.defines = []string{fmt.Sprint("OFFSET=", random.IntN(3))}
	case 3:
		d.changeSemantics(random)
		d.options.Entry = []string{"", "pick", "ratio"}[random.IntN(3)]
	case 4, 5, 6:
		moved := *chosen
		if kind != 6 {
			chosen.text = ""
		}
		d.files[otherName] = slices.Insert(d.files[otherName], 1+random.IntN(len(d.files[otherName])), moved)
		return true
	case 7:
		chosen.text = ""
		return true
	case 8:
		chosen.text = chosen.text[:cut]
		return true
	case 9:
		rubbish := []string{"{", "}", "(", ";", "/*", "\"", "\n#if 0\n", " int ", "\n//@ assert false\n"}
		chosen.text = chosen.text[:cut] + rubbish[random.IntN(len(rubbish))] + chosen.text[cut:]
		return true
	case 10:
		d.absent = name
		return true
	case 11, 12:
		chosen.render(first)
	default:
		chosen.render(random.IntN)
	}
	return false
}

func (d *draft) changeSemantics(random *rand.Rand) {
	d.options.Overflow, d.options.MallocMayFail, d.options.Strict = random.IntN(3) == 0, random.IntN(3) == 0, random.IntN(3) == 0
}

// vary changes the alternatives of a third of the declarations, and seldom the options. It is never harsh.
func (d *draft) vary(random *rand.Rand) (harsh bool) {
	for _, name := range slices.Sorted(maps.Keys(d.files)) {
		for i := range d.files[name] {
			if random.IntN(3) == 0 {
				d.files[name][i].vary(random)
			}
		}
	}
	if random.IntN(16) == 0 {
		d.changeSemantics(random)
	}
	return false
}

// describe writes out all of a report but what it says about reuse and cost.
func describe(t *testing.T, report *floyd.Report) string {
	text := fmt.Sprintln(report.Verdict, report.Assumptions())
	for _, task := range report.Tasks() {
		task.Reused, task.Reason, task.Duration = false, "", 0
		text += fmt.Sprintln(task)
	}
	for _, diagnostic := range report.Diagnostics {
		encoded, err := json.Marshal(diagnostic)
		if err != nil || diagnostic.Code == "internal" {
			t.Errorf("%s: %v", encoded, err)
		}
		text += string(encoded) + "\n"
	}
	return text
}

// After each edit of a seeded random chain, a workspace that saw the whole chain, and a new one
// that has only the cache on disk, must give the report of a clean run on one core.
func TestEditsMatchCleanRuns(t *testing.T) {
	count := *chains
	if testing.Short() {
		count = 2
	}
	for _, kind := range []struct {
		draft  string
		edit   func(*draft, *rand.Rand) (harsh bool)
		chains int
	}{{"edits", (*draft).edit, count - count/6}, {"loops", (*draft).vary, max(count/6, 1)}} {
		start := newDraft(t, kind.draft)
		if report := verifyOnce(t, start.options, start.project()); report.Verdict != floyd.Verified {
			t.Fatal(describe(t, report))
		}
		for seed := range kind.chains {
			t.Run(fmt.Sprint(kind.draft, seed), func(t *testing.T) {
				t.Parallel()
				followChain(t, start.clone(), kind.edit, rand.New(rand.NewPCG(uint64(seed), 0)))
			})
		}
	}
}

func followChain(t *testing.T, current *draft, edit func(*draft, *rand.Rand) bool, random *rand.Rand) {
	const steps = 25
	// sound is the draft before the harsh edits, to which it soon goes back.
	var sound *draft
	seen := newHistory(t)
	for range steps {
		if sound != nil && random.IntN(3) > 0 {
			current, sound = sound, nil
		}
		for range 1 + random.IntN(2) {
			if before := current.clone(); edit(current, random) && sound == nil {
				sound = before
			}
		}
		seen.expectClean(t, current.options, current.project(), current.contents())
	}
}

// A history is what earlier versions of a project have left in memory and on disk.
type history struct {
	cacheDir string
	// workspaces are by their options.
	workspaces map[string]*floyd.Workspace
	versions   int
}

func newHistory(t *testing.T) *history {
	return &history{cacheDir: t.TempDir(), workspaces: map[string]*floyd.Workspace{}}
}

// expectClean verifies one more version, and returns the report that each way of doing so must give.
func (h *history) expectClean(t *testing.T, options floyd.Options, project floyd.Project, files map[string]string) string {
	h.versions++
	name := fmt.Sprint(options)
	if h.workspaces[name] == nil {
		h.workspaces[name] = newWorkspace(t, options)
	}
	serial, cached := options, options
	serial.Jobs, cached.CacheDir = 1, h.cacheDir
	want := describe(t, verifyOnce(t, serial, project))
	for way, report := range map[string]*floyd.Report{
		"in memory":        verify(t, h.workspaces[name], project),
		"through the disk": verifyOnce(t, cached, project),
	} {
		if got := describe(t, report); got != want || t.Failed() {
			t.Fatalf("version %d, %s:\n%s\nin a clean run:\n%s\nfiles: %v", h.versions, way, got, want, files)
		}
	}
	return want
}

// Each NAME.before verifies, and NAME.c, whose reusable code does the same, does not.
func TestKnownEditsMatchCleanRuns(t *testing.T) {
	pairs, _ := filepath.Glob("testdata/pairs/*.before")
	if len(pairs) == 0 {
		t.Fatal("there are no pairs")
	}
	for _, before := range pairs {
		name := strings.TrimSuffix(before, ".before")
		t.Run(filepath.Base(name), func(t *testing.T) {
			seen := newHistory(t)
			for i, path := range []string{before, name + ".c", before} {
				text, err := os.ReadFile(path)
				if err != nil {
					t.Fatal(err)
				}
				files := map[string]string{"a.c": string(text)}
				options := floyd.Options{Solver: floyd.Builtin, Unroll: 4, Strict: strings.HasPrefix(string(text), "// flags: --strict\n")}
				report := seen.expectClean(t, options, floyd.InMemory(files), files)
				if strings.HasPrefix(report, string(floyd.Verified)) == (i == 1) {
					t.Errorf("%s:\n%s", path, report)
				}
			}
		})
	}
}
