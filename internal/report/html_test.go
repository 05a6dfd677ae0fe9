package report

import (
	"context"
	"html"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
	"time"

	"floyd"
)

func TestPageNeedsNoScriptAndNoOtherFile(t *testing.T) {
	report, origin := failure(t, true)
	page := asHTML(t, report, origin)
	wantParts(t, page, `<div class="line failed" id="f1-8"`, `<span class="annotation">//@ ensures result &#62; x</span>`,
		`<code>up</code> <small>function</small><td><a class="place" href="#f1-2">list.c:2</a><td>ran<td class="time">`, "it fails")
	wantNone(t, page, "<img", "\x1b", "%!")
	if outside := regexp.MustCompile(`(src|href)="[^#]|url\(|@import`).FindString(page); outside != "" {
		t.Errorf("the page refers to another file: %s", outside)
	}
}

func TestListingIsTheFileAsAnEditorShowsIt(t *testing.T) {
	origin := Origin{Contents: map[string]string{"<a>.c": "\xe9 = \"\\\r\n\" /* '\r\n*/ '", "binary.c": "\x7fELF\x02\x01\x01\x00\x00\x00"}}
	report := &floyd.Report{Verdict: floyd.Error, Diagnostics: []floyd.Diagnostic{{Code: "io", Position: floyd.Position{File: "binary.c", Line: 1}}}}
	page := asHTML(t, report, origin)
	_, sources, _ := strings.Cut(page, `<div id="sources">`)
	sources, _, _ = strings.Cut(sources, "</main>")
	if got := html.UnescapeString(regexp.MustCompile("<[^>]*>").ReplaceAllString(sources, "")); strings.TrimSpace(got) != "<a>.c\né = \"\\\n\" /* '\n*/ '" {
		t.Errorf("the sources read %q", got)
	}
	wantParts(t, page, `<span class="place">binary.c:1</span>`)
}

func TestPageSaysWhatWasReused(t *testing.T) {
	workspace := floyd.NewWorkspace(floyd.Options{Solver: floyd.Builtin})
	defer workspace.Close()
	var report *floyd.Report
	for _, text := range []string{program, strings.Replace(program, "x + 1", "x + 2", 1)} {
		var err error
		if report, err = workspace.Verify(t.Context(), floyd.InMemory(map[string]string{"list.c": text})); err != nil {
			t.Fatal(err)
		}
	}
	wantParts(t, asHTML(t, report, Origin{}), "list.c:2</span><td>ran: ", "list.c:5</span><td>reused<td class=\"time\">\n", "1 run, 1 reused")
}

func TestBrowserStepsThroughTheRun(t *testing.T) {
	report, origin := failure(t, true)
	driver, err := os.ReadFile("testdata/driver.js")
	if err != nil {
		t.Fatal(err)
	}
	_, seen, _ := strings.Cut(rendered(t, asHTML(t, report, origin)+"<script>"+string(driver)+"</script>"), `<pre id="seen">`)
	seen, _, _ = strings.Cut(html.UnescapeString(seen), "</pre>")
	shown := printable(hostile)
	want := `opened: Step 3 of 3, line 8, boxes second() #1 #2 freed, arrows l>#1 next>#2 freed, disabled Next
back: Step 2 of 3, line 7, boxes second(), arrows , disabled none
slider: Step 1 of 3, line 5, boxes second() #1 #2, arrows l>#1 next>#2 next>#1, disabled Back
next: Step 2 of 3, line 7, boxes second(), arrows , disabled none
list: Step 3 of 3, line 8, boxes second() #1 #2 freed, arrows l>#1 next>#2 freed, disabled Next
task: Step 3 of 3, line 2, boxes second() #1 #2 freed, arrows l>#1 next>#2 freed, disabled Next
title: Floyd: failed, images: 0
source: ` + strings.Replace(at(1, 1).LineText, hostile, shown, 1) + `
value: ` + hostile
	if seen != want {
		t.Errorf("the browser saw\n%s\nwant\n%s", seen, want)
	}
}

// rendered returns a page's document after headless Chromium has run its scripts.
func rendered(t *testing.T, page string) string {
	t.Helper()
	var browser string
	for _, name := range []string{"chromium", "chromium-browser", "google-chrome"} {
		if path, err := exec.LookPath(name); err == nil && browser == "" {
			browser = path
		}
	}
	if browser == "" || testing.Short() {
		t.Skip("this test needs Chromium on PATH, and is not short")
	}
	dir := t.TempDir()
	path := filepath.Join(dir, "report.html")
	if err := os.WriteFile(path, []byte(page), 0o666); err != nil {
		t.Fatal(err)
	}
	arguments := []string{
		"--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-background-networking", "--disable-component-update",
		"--disable-sync", "--window-size=1280,800", "--user-data-dir=" + filepath.Join(dir, "profile"), "--dump-dom", fileURI(path),
	}
	if os.Geteuid() == 0 {
		arguments = append(arguments, "--no-sandbox") // It does not start as root otherwise.
	}
	ctx, cancel := context.WithTimeout(t.Context(), 2*time.Minute)
	defer cancel()
	var complaints strings.Builder
	command := exec.CommandContext(ctx, browser, arguments...)
	command.Stderr = &complaints
	document, err := command.Output()
	if err != nil {
		t.Fatalf("%v\n%s", err, &complaints)
	}
	return string(document)
}
