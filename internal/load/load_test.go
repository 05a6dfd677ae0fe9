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
	var listed []string
	for _, each := range project.Sources {
		listed = append(listed, fmt.Sprintf("{%s %v %v}", each.Path, each.IncludeDirs, each.Defines))
	}
	if got := filepath.ToSlash(strings.Join(listed, " ")); err != nil || got != want {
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
