package cpp

import (
	"fmt"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"floyd/internal/source"
)

const mainPath = "main.c"

// files is a folder in memory.
type files map[string]string

func (f files) read(path string) (string, error) {
	content, found := f[path]
	if !found {
		return "", fs.ErrNotExist
	}
	return content, nil
}

func (f files) preprocess() *Unit { return Preprocess(mainPath, Options{}, f.read) }

func readFromDisk(path string) (string, error) {
	content, err := os.ReadFile(path)
	return string(content), err
}

// spelling joins a unit's tokens with spaces, and puts annotations in «».
func spelling(unit *Unit) string {
	words := make([]string, unit.Len())
	for i, token := range unit.Tokens(0, unit.Len()) {
		if words[i] = token.Text; token.Kind == Annotation {
			words[i] = "«" + token.Text + "»"
		}
	}
	return strings.Join(words, " ")
}

// codeOf returns the tokens that a compiler would see.
func codeOf(unit *Unit) []string {
	var code []string
	for _, token := range unit.Tokens(0, unit.Len()) {
		if isCode(token) {
			code = append(code, token.Text)
		}
	}
	return code
}

func place(location source.Location) string {
	if location.File == nil {
		return "nowhere"
	}
	return fmt.Sprintf("%s:%d:%d", location.File.Path, location.Line(), location.Column())
}

func problemsOf(unit *Unit) string {
	var lines []string
	for _, found := range unit.Problems() {
		severity := "error"
		if found.Warning {
			severity = "warning"
		}
		lines = append(lines, fmt.Sprintf("%s: %s %s: %s", place(found.Location), severity, found.Code, found.Message))
	}
	return strings.Join(lines, "\n")
}

// gcc runs the compiler, or skips the test if there is none.
func gcc(t *testing.T, input string, arguments ...string) string {
	t.Helper()
	if _, err := exec.LookPath("gcc"); err != nil {
		t.Skip("gcc is not installed")
	}
	var complaints strings.Builder
	command := exec.CommandContext(t.Context(), "gcc", arguments...)
	command.Stdin, command.Stderr = strings.NewReader(input), &complaints
	output, err := command.Output()
	if err != nil {
		t.Fatalf("gcc: %v\n%s", err, &complaints)
	}
	return string(output)
}

// tokensOfGCC preprocesses a file, or the input if the path is "-", with our headers.
func tokensOfGCC(t *testing.T, path, input string) []string {
	t.Helper()
	output := gcc(t, input, "-E", "-P", "-w", "-std=gnu17", "-nostdinc", "-I", "include", "-x", "c", path)
	var tokens []string
	for line := range strings.Lines(output) {
		if strings.HasPrefix(strings.TrimSpace(line), "#pragma") {
			continue
		}
		words := lexer{text: line}
		var token Token
		for words.next(&token); token.Kind != End; words.next(&token) {
			tokens = append(tokens, token.Text)
		}
	}
	return tokens
}

// programsUnder lists the C files below a folder.
func programsUnder(t *testing.T, folder string) []string {
	t.Helper()
	var paths []string
	err := filepath.WalkDir(folder, func(path string, _ fs.DirEntry, err error) error {
		if filepath.Ext(path) == ".c" {
			paths = append(paths, path)
		}
		return err
	})
	if err != nil || len(paths) == 0 {
		t.Fatalf("no programs under %s: %v", folder, err)
	}
	return paths
}
