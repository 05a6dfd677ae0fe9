package lower

import (
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"floyd/internal/cpp"
	"floyd/internal/diag"
	"floyd/internal/ir"
	"floyd/internal/syntax"
)

func unitOf(text string) *Unit {
	tokens := cpp.PreprocessText("test.c", text)
	return NewUnit("test.c", tokens, syntax.Parse(tokens))
}

func (u *Unit) lineOf(site diag.Site) int {
	top, _ := u.Declaration(site.Fragment.Name)
	return u.tokens.Locate(top.Offset+int(site.Token), int(site.Part)).Line()
}

// bodiesOf lists the code of a definition and of its static locals.
func bodiesOf(definition *Definition) []*ir.Body {
	var bodies []*ir.Body
	if definition.Function() != nil && definition.Function().Body != nil {
		bodies = append(bodies, definition.Function().Body)
	}
	if definition.Global != nil && definition.Global.Initializer != nil {
		bodies = append(bodies, definition.Global.Initializer)
	}
	for _, static := range definition.statics {
		bodies = append(bodies, bodiesOf(static)...)
	}
	return bodies
}

// remarksByLine gives each line its errors as "ERROR message", and the first Fail of a sound definition as "FAIL code: message".
func remarksByLine(u *Unit) map[int][]string {
	remarks := map[int][]string{}
	for _, finding := range u.Findings() {
		line := u.lineOf(finding.Site)
		remarks[line] = append(remarks[line], "ERROR "+finding.Message)
	}
	for definition := range u.Definitions() {
		if definition.Broken {
			continue
		}
		for _, body := range bodiesOf(definition) {
			for _, block := range body.Blocks {
				for _, instruction := range block.Instructions {
					if fail, fails := instruction.(*ir.Fail); fails && remarks[u.lineOf(fail.Site)] == nil {
						remarks[u.lineOf(fail.Site)] = []string{fmt.Sprintf("FAIL %s: %s", fail.Code, fail.Message)}
					}
				}
			}
		}
	}
	return remarks
}

func sourcesIn(t testing.TB, pattern string) map[string]string {
	t.Helper()
	paths, err := filepath.Glob(pattern)
	if err != nil || len(paths) == 0 {
		t.Fatalf("no sources match %s: %v", pattern, err)
	}
	sources := map[string]string{}
	for _, path := range paths {
		content, err := os.ReadFile(path)
		if err != nil {
			t.Fatal(err)
		}
		sources[filepath.Base(path)] = string(content)
	}
	return sources
}

// TestMarkedSources checks that each line has exactly the error or the Fail that its comment names.
func TestMarkedSources(t *testing.T) {
	mark := regexp.MustCompile(`// (ERROR|FAIL) (.*)$`)
	for name, text := range sourcesIn(t, "testdata/*/*.c") {
		t.Run(name, func(t *testing.T) {
			u := unitOf(text)
			checkWellFormed(t, u)
			remarks := remarksByLine(u)
			for i, line := range strings.Split(text, "\n") {
				got, want := remarks[i+1], mark.FindStringSubmatch(line)
				if want == nil && got != nil ||
					want != nil && (len(got) != 1 || !strings.HasPrefix(got[0], want[1]) || !strings.Contains(got[0], want[2])) {
					t.Errorf("%s:%d: %s\n\tgot %q", name, i+1, strings.TrimSpace(line), got)
				}
			}
		})
	}
}

// checkWellFormed checks what the executor relies on in every body that may run.
func checkWellFormed(t testing.TB, u *Unit) {
	t.Helper()
	for definition := range u.Definitions() {
		if definition.Broken {
			if len(u.Findings()) == 0 {
				t.Errorf("%s is broken, but the unit has no error", definition.Name)
			}
			continue
		}
		for _, body := range bodiesOf(definition) {
			if flaw := flawOf(body); flaw != "" {
				t.Errorf("%s: %s", definition.Name, flaw)
			}
		}
	}
}

func flawOf(body *ir.Body) (flaw string) {
	holds := func(block *ir.Block) bool { return block.Index < len(body.Blocks) && body.Blocks[block.Index] == block }
	for _, block := range body.Blocks {
		if !holds(block) || block.Exit == nil || len(body.Variables)+block.LiveTemporaries > body.Slots {
			return fmt.Sprintf("block %d has a wrong index, no exit or too many temporaries", block.Index)
		}
		jump, jumps := block.Exit.(*ir.Jump)
		eachSuccessor(block, func(target **ir.Block) {
			switch next := *target; {
			case !holds(next):
				flaw = fmt.Sprintf("block %d leads out of the body", block.Index)
			case next.Index <= block.Index && !startsLoop(next) && (!jumps || jump.Site.Fragment == nil):
				flaw = fmt.Sprintf("block %d goes back without a loop or a goto", block.Index)
			}
		})
	}
	if slices.ContainsFunc(body.Loops, func(loop *ir.Loop) bool { return !holds(loop.Head) || loop.Head.Loop != loop }) {
		return "a loop has lost its head"
	}
	return flaw
}

func eachSuccessor(block *ir.Block, visit func(**ir.Block)) {
	switch exit := block.Exit.(type) {
	case *ir.Jump:
		visit(&exit.Target)
	case *ir.Branch:
		visit(&exit.Then)
		visit(&exit.Else)
	}
}

func startsLoop(block *ir.Block) bool { return block.Loop != nil && block.Loop.Head == block }
