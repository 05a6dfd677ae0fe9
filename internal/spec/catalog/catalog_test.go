package catalog_test

import (
	"slices"
	"strings"
	"testing"

	"floyd/internal/cpp"
	"floyd/internal/diag"
	"floyd/internal/key"
	"floyd/internal/spec/catalog"
	"floyd/internal/syntax/annotation"
)

const (
	builtins = `
function depth(T) := 0
function width(T) := depth(T)
lemma depth_positive(T) := depth(T) >= 0
lemma wide(T) := width(T) >= depth(T)`
	own = `
function inner(x) := x + 1
function outer(x) := inner(x) + len([x])
function deep(T) := depth(T)
lemma about_inner(x) := inner(x) > x
lemma about_outer(x) := outer(x) = inner(x) + 1
lemma about_len(A) := len(A) >= 0
lemma broken(x) := inner(x) >`
)

// read makes a catalog of one definition a line, in which the names of C have a given key.
func read(text string, builtin func() *catalog.Catalog, namesInC key.Key) *catalog.Catalog {
	made := catalog.New(builtin, func(*annotation.Annotation) key.Key { return namesInC })
	unit := cpp.PreprocessText("test.c", strings.ReplaceAll(text, "\n", "\n//@ "))
	for _, token := range unit.Tokens(0, unit.Len()) {
		if ref, isDefinition := catalog.RefOf(token); isDefinition {
			made.Add(ref, token, diag.Site{})
		}
	}
	return made
}

func overBuiltins(text string, namesInC key.Key) *catalog.Catalog {
	builtin := read(builtins, nil, key.Key{})
	return read(text, func() *catalog.Catalog { return builtin }, namesInC)
}

func function(name string) catalog.Ref { return catalog.Ref{Kind: catalog.Function, Name: name} }

func lemma(name string) catalog.Ref { return catalog.Ref{Kind: catalog.Lemma, Name: name} }

func parses(d *catalog.Definition) bool { return d.SyntaxError() == nil }

func names(definitions []*catalog.Definition) string {
	var all []string
	for _, each := range definitions {
		all = append(all, each.Name)
	}
	return strings.Join(all, " ")
}

func TestOwnDefinitionsHideBuiltinOnes(t *testing.T) {
	c := overBuiltins("\nfunction depth(T) := 1\nfunction depth(T) := 2", key.Key{})
	if found := c.Find(function("depth")); found.IsBuiltin() || found.Syntax().Body.Text() != "1" {
		t.Error("depth is not the first of the catalog's own")
	}
	if used := c.Find(function("width")).Closure()[1]; !used.IsBuiltin() {
		t.Error("a built-in function calls the user's")
	}
	if c.Find(lemma("depth")) != nil {
		t.Error("a function is found as a lemma")
	}
}

func TestANativeNameDoesNotReadTheBuiltins(t *testing.T) {
	c := read(own, func() *catalog.Catalog { t.Fatal("they are read"); return nil }, key.Key{})
	if closure := names(c.Find(function("outer")).Closure()); closure != "outer inner" {
		t.Errorf("the closure is %s", closure)
	}
}

func TestADigestCoversTheClosureAndNoMore(t *testing.T) {
	digest := func(from, to string, namesInC key.Key) key.Key {
		return overBuiltins(strings.Replace(own, from, to, 1), namesInC).Find(function("outer")).Digest()
	}
	original := digest("", "", key.Key{})
	if digest("\n", "\nfunction other() := 1\n", key.Key{}) != original {
		t.Error("another definition changes it")
	}
	for name, changed := range map[string]key.Key{
		"its callee":         digest("x + 1", "x + 2", key.Key{}),
		"a native's meaning": digest("\n", "\nfunction len(A) := 1\n", key.Key{}),
		"a name of C":        digest("", "", key.Key{1}),
	} {
		if changed == original {
			t.Errorf("%s does not change it", name)
		}
	}
}

func TestLemmasFollowTheirSubjects(t *testing.T) {
	c := overBuiltins(own, key.Key{})
	for ref, want := range map[catalog.Ref]string{
		function("inner"):    "about_inner",
		function("outer"):    "about_inner about_outer about_len",
		function("len"):      "about_len",
		function("rev"):      "",
		function("deep"):     "depth_positive",
		function("width"):    "depth_positive wide",
		lemma("about_inner"): "about_inner",
		lemma("broken"):      "",
	} {
		if found := names(c.LemmasFor(slices.Values([]catalog.Ref{ref}), parses)); found != want {
			t.Errorf("%s has [%s], want [%s]", ref.Name, found, want)
		}
	}
	for name, want := range map[string]string{"about_inner": "", "about_outer": "about_inner", "depth_positive": "", "wide": "depth_positive"} {
		if found := names(c.Find(lemma(name)).LemmasBefore(parses)); found != want {
			t.Errorf("%s may use [%s], want [%s]", name, found, want)
		}
	}
}
