package floyd_test

import (
	"bytes"
	"go/ast"
	"go/parser"
	"maps"
	"os"
	"path"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"
)

// servesTests holds of packages such as keytest, which only tests import.
func servesTests(folder string) bool { return strings.HasSuffix(folder, "test") }

// rowsReachedFrom lists the rows of the table of packages that some row imports, directly or not, and that row.
func rowsReachedFrom(t *testing.T, first string) []string {
	layers, imports := layers(t), map[string][]string{}
	eachImport(t, func(name, imported string) {
		if folder, isOurs := strings.CutPrefix(imported, "floyd/"); isOurs && !servesTests(path.Dir(name)) {
			own := layers[layerOf(layers, path.Dir(name))]
			imports[own] = append(imports[own], layers[layerOf(layers, folder)])
		}
	})
	reached := []string{first}
	for i := 0; i < len(reached); i++ {
		for _, next := range imports[reached[i]] {
			if !slices.Contains(reached, next) {
				reached = append(reached, next)
			}
		}
	}
	return reached
}

func TestExecImportsNoneOfItsClients(t *testing.T) {
	under := rowsReachedFrom(t, "exec")
	for _, client := range []string{"libc", "reuse", "counterexample", "inspect", "interpret", "verify", "task"} {
		if slices.Contains(under, client) || !slices.Contains(rowsReachedFrom(t, client), "exec") {
			t.Errorf("%s is not a client of exec, which reaches %v", client, under)
		}
	}
}

func TestTheCoreKnowsNoSyntax(t *testing.T) {
	for _, core := range []string{"verify", "inspect", "interpret", "termination"} {
		for _, row := range rowsReachedFrom(t, core) {
			if slices.Contains([]string{"opg", "cpp", "syntax", "spec", "lower"}, row) {
				t.Errorf("%s imports %s, directly or not", core, row)
			}
		}
	}
}

// linesByFolder counts the lines of Go that are not tests.
func linesByFolder(t *testing.T) map[string]int {
	lines := map[string]int{}
	eachFile(t, parser.PackageClauseOnly, func(name string, _ *ast.File) {
		text, err := os.ReadFile(name)
		if err != nil {
			t.Fatal(err)
		}
		if !strings.HasSuffix(name, "_test.go") {
			lines[path.Dir(name)] += bytes.Count(text, []byte("\n"))
		}
	})
	return lines
}

func TestNoPackageIsTooLong(t *testing.T) {
	for folder, lines := range linesByFolder(t) {
		if lines > 5000 {
			t.Errorf("%s has %d lines", folder, lines)
		}
	}
}

// The page gives each size to within a twentieth, and says of every package whether it is trusted.
func TestTheTrustedSizeIsAsDocumented(t *testing.T) {
	layers, measured := layers(t), map[string]int{}
	for folder, lines := range linesByFolder(t) {
		if row := layers[layerOf(layers, folder)]; !strings.HasPrefix(row, "dev/") && !servesTests(folder) && !strings.HasPrefix(folder, "opg/example/") {
			measured[row] += lines
		}
	}
	page, err := os.ReadFile("docs/soundness.md")
	if err != nil {
		t.Fatal(err)
	}
	trusted := 0
	for _, row := range regexp.MustCompile(`(?m)^\| ([^|]+) \|([^|]*)\| \**([\d,]+00)\** \|$`).FindAllStringSubmatch(string(page), -1) {
		lines := 0
		for _, name := range regexp.MustCompile("`([a-z/]+)`").FindAllStringSubmatch(row[2], -1) {
			lines += measured[name[1]]
			delete(measured, name[1])
		}
		if trusted += lines; lines == 0 {
			lines = trusted // A row without packages sums those above it.
		}
		if stated, _ := strconv.Atoi(strings.ReplaceAll(row[3], ",", "")); 20*max(stated-lines, lines-stated) > lines {
			t.Errorf("%s: the page says %d lines, and there are %d", row[1], stated, lines)
		}
	}
	if len(measured) > 0 {
		t.Errorf("the page's table of sizes lacks %v", slices.Sorted(maps.Keys(measured)))
	}
}
