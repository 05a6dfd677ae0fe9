package project_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"floyd/internal/cpp"
	"floyd/internal/diag"
	"floyd/internal/ir"
	"floyd/internal/project"
	"floyd/internal/project/projecttest"
)

func TestNamesAreLinkedAsALinkerWould(t *testing.T) {
	const declared, defined, weak = "int f(void);", "int f(void) { return 1; }", "__attribute__((weak)) int f(void) { return 2; }"
	const program = " int main(void) {}"
	for name, c := range map[string]struct {
		texts []string
		// want is the unit that defines f, or the code of the error.
		want string
	}{
		"its own":              {[]string{defined, defined}, "a.c"},
		"another unit's":       {[]string{declared, defined}, "b.c"},
		"a static one":         {[]string{declared, "static " + defined}, ""},
		"two rivals":           {[]string{declared, defined, defined}, "type"},
		"another type":         {[]string{declared, "long f(void) { return 1; }"}, "type"},
		"a weak one gives way": {[]string{weak, defined}, "b.c"},
		"weak copies":          {[]string{declared, weak, weak}, "b.c"},
		"an inline one":        {[]string{"inline int f(void) { return 2; }", defined}, "unsupported"},
		"another program's":    {[]string{declared + program, defined + program}, ""},
		"a tentative variable": {[]string{"int f;", "int f = 1;"}, "b.c"},
	} {
		found, failure := projecttest.New(c.texts...).Link(ir.Ref{Unit: "a.c", Name: "f"}, diag.Site{})
		got := found.Unit
		if failure != nil {
			got = string(failure.Code)
		}
		if got != c.want {
			t.Errorf("%s: got %q, want %q", name, got, c.want)
		}
	}
}

func TestARevisionNamesOnlyWhatChanged(t *testing.T) {
	const text = "int f(void) { return 1; }\nint g(void) { return 2; }\n"
	edited := projecttest.New(text, "int f(void);")
	var changed []string
	for _, revised := range projecttest.Update(edited, strings.Replace(text, "2", "3", 1)) {
		changed = append(changed, fmt.Sprint(revised.Path(), revised.ChangedNames(), revised.After != nil))
	}
	if want := []string{"a.c[g] true", "b.c[f] false"}; !slices.Equal(changed, want) || !slices.Equal(edited.Declarers("f"), []string{"a.c"}) {
		t.Errorf("got %q, and f is declared in %v", changed, edited.Declarers("f"))
	}
}

func TestAnOldFindingIsPlacedInTheNewText(t *testing.T) {
	const text = "int f(void) { return 1; }\n"
	edited := projecttest.New(text)
	found := diag.Finding{Site: edited.Declaration(ir.Ref{Unit: "a.c", Name: "f"}).Site(diag.Site{})}
	projecttest.Update(edited, "int g;\n\n  "+text)
	if at := edited.Units.Place(found, diag.Site{}).Location; at.Line() != 3 || at.Column() != 7 {
		t.Errorf("it is at %d:%d", at.Line(), at.Column())
	}
}

func TestCommandsThatGiveAnotherProgramKeepTheirSourceOut(t *testing.T) {
	defining := func(define string) project.Command {
		return project.Command{Options: cpp.Options{Defines: []string{define}}}
	}
	doubting := func(text string) project.Command {
		return project.Command{Doubts: []project.Doubt{{Flag: "-f", Texts: []string{text}}}}
	}
	for name, c := range map[string]struct {
		commands   []project.Command
		isAdmitted bool
	}{
		"one program":          {[]project.Command{defining("A"), defining("B")}, true},
		"two programs":         {[]project.Command{defining("N=1"), defining("N=2")}, false},
		"a refusal":            {[]project.Command{{Refusal: "no"}}, false},
		"a doubt in the code":  {[]project.Command{doubting("size")}, false},
		"a doubt in a comment": {[]project.Command{doubting("remark")}, true},
	} {
		sources, read := projecttest.Sources("int size = N; /* a remark */")
		sources[0].Build = &project.Build{Commands: c.commands}
		admitted, objections := new(project.CommandChecker).Check(sources, read, 1)
		if (len(admitted) == 1) != c.isAdmitted || len(admitted)+len(objections) != 1 {
			t.Errorf("%s: %d sources are left, with %v", name, len(admitted), objections)
		}
	}
}
