package watch

import (
	"context"
	"errors"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"floyd"
	"floyd/internal/load"
)

// A fixture watches the working folder with a verifier whose "verdict" is the content that
// it read. A source that says "include PATH" stands for that file, and "slow" never ends.
type fixture struct {
	*testing.T
	reports chan string
	stalled chan struct{}
}

func newFixture(t *testing.T) *fixture {
	t.Chdir(t.TempDir())
	return &fixture{t, make(chan string, 100), make(chan struct{}, 1)}
}

func (f *fixture) Verify(ctx context.Context, project floyd.Project) (*floyd.Report, error) {
	var contents []string
	for _, source := range project.Sources {
		content, err := project.Read(source.Path)
		if header, found := strings.CutPrefix(content, "include "); found {
			content, err = project.Read(header)
		}
		if content == "slow" {
			f.stalled <- struct{}{}
			<-ctx.Done()
			return nil, ctx.Err()
		}
		if err != nil {
			content = "missing"
		}
		contents = append(contents, content)
		if source.Build != nil {
			contents = append(contents, source.Build.Commands[0].Options.Defines...)
		}
	}
	return &floyd.Report{Verdict: floyd.Verdict(strings.Join(contents, " "))}, nil
}

func (f *fixture) watch(request load.Request) {
	ended := make(chan error)
	go func() {
		ended <- Files(f.Context(), request, f, func(report *floyd.Report, unloaded error) error {
			if unloaded != nil {
				report = &floyd.Report{Verdict: "unloaded"}
			}
			f.reports <- string(report.Verdict)
			return nil
		})
	}()
	f.Cleanup(func() { f.must(<-ended) })
}

func (f *fixture) must(err error) {
	f.Helper()
	if err != nil {
		f.Fatal(err)
	}
}

func (f *fixture) write(path, content string) {
	f.Helper()
	f.must(os.MkdirAll(filepath.Dir(path), 0o777))
	f.must(os.WriteFile(path, []byte(content), 0o666))
}

// expect takes the next report, so one too many fails the call after it.
func (f *fixture) expect(want string) {
	f.Helper()
	select {
	case got := <-f.reports:
		if got != want {
			f.Fatalf("the next report is %q, want %q", got, want)
		}
	case <-time.After(30 * time.Second):
		f.Fatalf("no report came, want %q", want)
	}
}

func TestEachWayToSaveGivesOneReport(t *testing.T) {
	f := newFixture(t)
	f.write("a.c", "first")
	f.watch(load.Request{Paths: []string{"a.c"}})
	f.expect("first")

	f.write("a.c", "in place")
	f.expect("in place")

	f.write("a.tmp", "by rename")
	f.must(os.Rename("a.tmp", "a.c"))
	f.expect("by rename")

	f.must(os.Rename("a.c", "a.c~"))
	time.Sleep(2 * quietTime)
	f.write("a.c", "after a backup")
	f.expect("after a backup")

	f.write("a.c", "after a backup")
	f.write("other.c", "not watched")
	time.Sleep(4 * quietTime)
	f.must(os.Remove("a.c"))
	f.expect("missing")
	f.write("a.c", "back")
	f.expect("back")
}

func TestHeaderIsFollowedBeforeItExists(t *testing.T) {
	f := newFixture(t)
	f.write("src/a.c", "include deep/er/a.h")
	f.watch(load.Request{Paths: []string{"src/a.c"}})
	f.expect("missing")

	f.must(os.Mkdir("deep", 0o777))
	time.Sleep(2 * quietTime)
	f.write("deep/er/a.h", "made")
	f.expect("made")
	f.must(os.RemoveAll("deep"))
	f.expect("missing")
	f.write("deep/er/a.h", "made again")
	f.expect("made again")
	f.write("deep/er/a.h", "edited")
	f.expect("edited")
}

func TestSourcesAppearAndVanish(t *testing.T) {
	f := newFixture(t)
	f.write("a.c", "a")
	f.watch(load.Request{Paths: []string{"."}})
	f.expect("a")

	f.must(os.Mkdir("sub", 0o777))
	time.Sleep(2 * quietTime)
	f.write("sub/b.c", "b")
	f.expect("a b")
	f.must(os.Remove("a.c"))
	f.expect("b")
}

func TestLinkIsFollowedToItsTarget(t *testing.T) {
	f := newFixture(t)
	f.write("elsewhere/target.txt", "first")
	if err := os.Symlink("elsewhere/target.txt", "a.c"); err != nil {
		t.Skip(err)
	}
	f.watch(load.Request{Paths: []string{"a.c"}})
	f.expect("first")
	f.write("elsewhere/target.txt", "second")
	f.expect("second")
}

func TestChangeWithoutAnEventIsFound(t *testing.T) {
	f := newFixture(t)
	f.write("project/src/a.c", "old")
	f.write("checkout/src/a.c", "new")
	f.watch(load.Request{Paths: []string{"project/src/a.c"}})
	f.expect("old")
	f.must(os.Rename("project", "attic"))
	f.must(os.Rename("checkout", "project"))
	f.expect("new")
}

// Moving a watched folder and removing it at once makes fsnotify send an error.
func TestReplacedFolderIsFollowed(t *testing.T) {
	f := newFixture(t)
	f.write("src/a.c", "start")
	f.watch(load.Request{Paths: []string{"src"}})
	f.expect("start")
	for _, content := range []string{"one", "two", "three", "four", "five"} {
		f.write("next/a.c", content)
		f.must(errors.Join(os.Rename("src", "old"), os.Rename("next", "src"), os.RemoveAll("old")))
		f.expect(content)
	}
}

func TestDatabaseIsFollowed(t *testing.T) {
	f := newFixture(t)
	f.write("a.c", "a")
	f.watch(load.Request{Database: "build"})
	f.expect("unloaded")
	for _, macro := range []string{"X", "Y"} {
		f.write("build/compile_commands.json", `[{"directory": "..", "file": "a.c", "command": "cc -D`+macro+`"}]`)
		f.expect("a " + macro)
	}
}

func TestSaveCancelsOutdatedWork(t *testing.T) {
	f := newFixture(t)
	f.write("a.c", "slow")
	f.watch(load.Request{Paths: []string{"a.c"}})
	<-f.stalled
	f.write("a.c", "quick")
	f.expect("quick")
}

func TestListenersErrorEndsTheWatch(t *testing.T) {
	f, closed := newFixture(t), errors.New("closed")
	err := Files(t.Context(), load.Request{Paths: []string{"."}}, f, func(*floyd.Report, error) error { return closed })
	if !errors.Is(err, closed) {
		t.Errorf("got %v", err)
	}
}
