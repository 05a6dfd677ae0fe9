package lsp

import (
	"context"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"testing"
)

const neovimSetUp = "../../editors/neovim/floyd.lua"

func TestNeovim(t *testing.T) {
	if _, err := exec.LookPath("nvim"); err != nil {
		t.Skip("nvim is not installed, so the server is not tried from a real client")
	}
	home := t.TempDir()
	if output, err := exec.Command("go", "build", "-o", home, "floyd/cmd/floyd").CombinedOutput(); err != nil {
		t.Fatalf("%v: %s", err, output)
	}
	ctx, cancel := context.WithTimeout(t.Context(), 2*patience)
	defer cancel()
	script := fmt.Sprintf("lua dofile(%q)", absolute("testdata/neovim.lua"))
	neovim := exec.CommandContext(ctx, "nvim", "--headless", "-n", "-i", "NONE", "-u", absolute(neovimSetUp), "-c", script)
	neovim.Dir = newFolder(t, map[string]string{"a.c": "struct node { int value; struct node *next; };\r\n" +
		"int first(struct node *head)\r\n" +
		"//@ rule <k> $ => return v; </k> <heap> list(head)([v] @ A) </heap>\r\n" +
		"{\r\n  /* 😀 é */ return haed->value;\r\n}\r\n",
	})
	neovim.Env = append(os.Environ(), "PATH="+home+string(filepath.ListSeparator)+os.Getenv("PATH"))
	for _, name := range []string{"XDG_CONFIG_HOME", "XDG_DATA_HOME", "XDG_STATE_HOME", "XDG_CACHE_HOME", "FLOYD_CACHE", "TMPDIR"} {
		neovim.Env = append(neovim.Env, name+"="+home)
	}
	output, err := neovim.CombinedOutput()
	if err != nil {
		t.Fatalf("%v: %s", err, output)
	}
	mustContain(t, string(output),
		"type at haed\n", "first: ! error\n", "first: ✓ verified\n", "State before line 5", "head |-> head",
		"offered pattern lseg(", "defined by /*@ pattern list(", "not: Error")
}

func TestTheManualHasTheNeovimSetUp(t *testing.T) {
	setUp, err := os.ReadFile(neovimSetUp)
	if err != nil {
		t.Fatal(err)
	}
	manual, err := os.ReadFile("../../docs/editors.md")
	if err != nil {
		t.Fatal(err)
	}
	mustContain(t, string(manual), string(setUp))
}
