package load

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"floyd/internal/source"
)

// inFolderWith makes a working folder of the test's own, with these contents by path.
func inFolderWith(t *testing.T, files map[string]string) string {
	t.Helper()
	dir := t.TempDir()
	t.Chdir(dir)
	for path, content := range files {
		if err := errors.Join(os.MkdirAll(filepath.Dir(path), 0o777), os.WriteFile(path, []byte(content), 0o666)); err != nil {
			t.Fatal(err)
		}
	}
	return dir
}

// wantSources compares with a list of "{path [include dirs] [defines]}".
func wantSources(t *testing.T, request Request, want string) {
	t.Helper()
	project, err := request.Project()
	if got := filepath.ToSlash(fmt.Sprint(project.Sources)); err != nil || got != "["+want+"]" {
		t.Errorf("%+v gives %s, %v; want %s", request, got, err, want)
	}
}

func TestFolderStandsForItsVisibleCFiles(t *testing.T) {
	inFolderWith(t, map[string]string{"b.c": "", "a/z.c": "", "a/z.h": "", "d.c/e.c": "", ".git/x.c": "", ".#b.c": ""})
	_ = os.Symlink(".", "loop") // Where there are no links, there is no loop to avoid.
	wantSources(t, Request{Paths: []string{"."}}, "{a/z.c [] []} {b.c [] []} {d.c/e.c [] []}")
	wantSources(t, Request{Paths: []string{".git", "a/z.h", "missing.c"}}, "{.git/x.c [] []} {a/z.h [] []} {missing.c [] []}")
}

func TestFileNamedTwiceIsListedOnce(t *testing.T) {
	dir := inFolderWith(t, map[string]string{"a.c": ""})
	request := Request{Paths: []string{"./a.c", ".", filepath.Join(dir, "a.c")}, IncludeDirs: []string{"inc"}, Defines: []string{"N=1"}}
	wantSources(t, request, "{./a.c [inc] [N=1]}")
}

func TestDatabaseGivesFilesAndFlags(t *testing.T) {
	inFolderWith(t, map[string]string{"build/compile_commands.json": `[
		{"directory": ".", "file": "../a.c", "command": "cc -isystem sys -I ../inc -iquote../own '-DS=\"x y\"' -DF(x)=x -UF -O2 -Wp,-MD,a.d,-D_FORTIFY_SOURCE=2 -c ../a.c"},
		{"directory": ".", "file": "../a.c", "command": "cc -DSECOND"},
		{"directory": "..", "file": "b.c", "arguments": ["cc", "-D", "B", "-I"]},
		{"directory": "..", "file": "c.cpp", "command": "c++ -m32"}]`})
	const first = `{a.c [own inc build/sys] [S="x y"]}`
	wantSources(t, Request{Database: "build"}, first+" {b.c [] [B]}")
	wantSources(t, Request{Database: "build/compile_commands.json", Paths: []string{"b.c", "new.c"}, Defines: []string{"MINE"}},
		"{b.c [] [B MINE]} {new.c [] [MINE]}")
}

func TestBadDatabaseIsALocatedError(t *testing.T) {
	for content, want := range map[string]string{
		"[\n {\"file\": é}]":  "2:11 this is not a compilation database",
		"[\n{\"file\": 1}]":   "2:10 this is not a compilation database: unexpected number",
		"":                    "1:1 this is not a compilation database",
		entry("cc 'open"):     "1:1 in the command for a.c",
		entry("cc -m32"):      "1:1 in the command for a.c: the flag -m32 is not supported",
		entry("cc -includex"): "1:1 in the command for a.c: the flag -includex is not supported",
		entry("cc @flags"):    "1:1 in the command for a.c: the flag @flags is not supported",
		entry("cc -Wp,-DX"):   "1:1 in the command for a.c: the flag -Wp,-DX is not supported",

		entry("cc -fpack-struct=2"): "1:1 in the command for a.c: the flag -fpack-struct=2 is not supported",
	} {
		inFolderWith(t, map[string]string{databaseName: content})
		_, err := Request{Database: "."}.Project()
		failure, ok := errors.AsType[*Error](err)
		if !ok || failure.File != databaseName || !strings.HasPrefix(fmt.Sprintf("%d:%d %s", failure.Line, failure.Column, failure.Message), want) {
			t.Errorf("%s gives %#v, want %s", content, err, want)
		}
	}
}

func entry(command string) string {
	return fmt.Sprintf(`[{"directory": ".", "file": "a.c", "command": %q}]`, command)
}

func TestOnlyAMissingFileLetsASearchGoOn(t *testing.T) {
	inFolderWith(t, map[string]string{"a.c": "text"})
	if content, err := ReadFile("a.c"); content != "text" || err != nil {
		t.Errorf("got %q, %v", content, err)
	}
	for path, isMissing := range map[string]bool{"b.c": true, ".": false, os.DevNull: false} {
		if _, err := ReadFile(path); err == nil || errors.Is(err, fs.ErrNotExist) != isMissing {
			t.Errorf("%s gives %v", path, err)
		}
	}
}

func TestOversizedFileIsNotReadWhole(t *testing.T) {
	inFolderWith(t, map[string]string{"huge.c": ""})
	if err := os.Truncate("huge.c", 2*source.MaxSize); err != nil {
		t.Fatal(err)
	}
	if content, err := ReadFile("huge.c"); len(content) != source.MaxSize+1 || err != nil {
		t.Errorf("read %d bytes, %v", len(content), err)
	}
}
