package protocol

import (
	"path/filepath"
	"testing"
)

func TestPathOfURI(t *testing.T) {
	for uri, want := range map[URI]string{
		"file:///a%20b/caf%C3%A9.c": "/a b/café.c",
		"file:///a b/café.c":        "/a b/café.c",
		"file:///100%.c":            "/100%.c",
		"file:///a%2520+b%23.c":     "/a%20+b#.c",
		"FILE://localhost/a/../b.c": "/b.c",
		"file:/a.c":                 "/a.c",
		"file:a.c":                  "",
		"untitled:Untitled-1":       "",
		"":                          "",
	} {
		if path, isFile := uri.Path(); filepath.ToSlash(path) != want || isFile != (want != "") {
			t.Errorf("%q is the path %q, want %q", uri, path, want)
		}
	}
}

func TestFileURI(t *testing.T) {
	for path, want := range map[string]URI{
		"/a b/é#?%.c":      "file:///a%20b/%C3%A9%23%3F%25.c",
		"C:/src/a.c":       "file:///C:/src/a.c",
		"//host/share/a.c": "file://host/share/a.c",
	} {
		if uri := FileURI(filepath.FromSlash(path)); uri != want {
			t.Errorf("%q is %q, want %q", path, uri, want)
		}
	}
}
