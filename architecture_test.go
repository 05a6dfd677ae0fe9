package floyd_test

import (
	"go/ast"
	"go/parser"
	"go/token"
	"io/fs"
	"os"
	"path"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"
)

// layers lists the packages in the order of the table in docs/architecture.md.
func layers(t *testing.T) []string {
	page, err := os.ReadFile("docs/architecture.md")
	if err != nil {
		t.Fatal(err)
	}
	_, section, _ := strings.Cut(string(page), "## Packages")
	section, _, _ = strings.Cut(section, "\n## ")
	var names []string
	for _, row := range regexp.MustCompile("(?m)^\\| `([a-z/]+)`").FindAllStringSubmatch(section, -1) {
		names = append(names, row[1])
	}
	return names
}

// layerOf returns the row of a folder of the module, or -1.
func layerOf(layers []string, folder string) int {
	if folder == "." {
		folder = "floyd"
	}
	return slices.IndexFunc(layers, func(name string) bool {
		return strings.HasPrefix(strings.TrimPrefix(folder, "internal/")+"/", name+"/")
	})
}

// eachFile parses the module's Go files.
func eachFile(t *testing.T, mode parser.Mode, visit func(name string, file *ast.File)) {
	err := fs.WalkDir(os.DirFS("."), ".", func(name string, entry fs.DirEntry, err error) error {
		switch {
		case err != nil:
			return err
		case slices.Contains([]string{".git", "testdata", "node_modules"}, entry.Name()):
			return fs.SkipDir
		case path.Ext(name) != ".go":
			return nil
		}
		file, err := parser.ParseFile(token.NewFileSet(), name, nil, mode)
		if err == nil {
			visit(name, file)
		}
		return err
	})
	if err != nil {
		t.Fatal(err)
	}
}

// eachImport visits the imports of the code that is not a test.
func eachImport(t *testing.T, visit func(name, imported string)) {
	eachFile(t, parser.ImportsOnly, func(name string, file *ast.File) {
		for _, spec := range file.Imports {
			if imported, _ := strconv.Unquote(spec.Path.Value); !strings.HasSuffix(name, "_test.go") {
				visit(name, imported)
			}
		}
	})
}

func TestImportsFollowTheArchitecture(t *testing.T) {
	layers := layers(t)
	eachImport(t, func(name, imported string) {
		own := layerOf(layers, path.Dir(name))
		if own < 0 {
			t.Fatalf("docs/architecture.md does not list the package of %s", name)
		}
		if layerOf(layers, strings.TrimPrefix(imported, "floyd/")) > own && !servesTests(path.Dir(name)) {
			t.Errorf("%s imports %s, which is below it", name, imported)
		}
	})
}

func TestTheCoreDoesNoIO(t *testing.T) {
	layers := layers(t)
	edges := []string{"internal/cache/", "internal/prover/smt/"}
	eachImport(t, func(name, imported string) {
		isEdge := slices.ContainsFunc(edges, func(edge string) bool { return strings.HasPrefix(name, edge) })
		first, _, _ := strings.Cut(imported, "/")
		if layerOf(layers, path.Dir(name)) < layerOf(layers, ".") && !isEdge && (first == "os" || first == "net") {
			t.Errorf("%s imports %s", name, imported)
		}
	})
}

func TestDocsNameRealTestsAndFiles(t *testing.T) {
	tests := map[string]bool{}
	eachFile(t, parser.SkipObjectResolution, func(_ string, file *ast.File) {
		for _, declaration := range file.Decls {
			if function, ok := declaration.(*ast.FuncDecl); ok {
				tests[function.Name.Name] = true
			}
		}
	})
	pages, _ := fs.Glob(os.DirFS("."), "docs/*.md")
	for _, page := range append(pages, "README.md") {
		text, err := os.ReadFile(page)
		if err != nil {
			t.Fatal(err)
		}
		for _, name := range regexp.MustCompile("`((?:Test|Fuzz)[A-Z]\\w+)`").FindAllSubmatch(text, -1) {
			if !tests[string(name[1])] {
				t.Errorf("%s names %s, which does not exist", page, name[1])
			}
		}
		for _, name := range regexp.MustCompile("`([a-z]+/[a-z_/]+(?:\\.go)?)`").FindAllSubmatch(text, -1) {
			file := string(name[1])
			_, atRoot := os.Stat(file)
			_, inInternal := os.Stat("internal/" + file)
			if isOfCode := page == "docs/architecture.md" || page == "docs/soundness.md"; isOfCode && !strings.HasSuffix(file, "/") && atRoot != nil && inInternal != nil {
				t.Errorf("%s names %s, which does not exist", page, file)
			}
		}
		prose := regexp.MustCompile("(?s)```.*?```|`[^`]*`").ReplaceAll(text, nil)
		for _, link := range regexp.MustCompile(`\]\(([^):#]+)[)#]`).FindAllSubmatch(prose, -1) {
			if _, err := os.Stat(path.Join(path.Dir(page), string(link[1]))); err != nil {
				t.Errorf("%s has a dead link: %v", page, err)
			}
		}
	}
}
