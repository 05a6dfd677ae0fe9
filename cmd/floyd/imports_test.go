package main

import (
	"os/exec"
	"strings"
	"testing"
)

func TestTheCommandHoldsNoToolAndNoTestCode(t *testing.T) {
	listed, err := exec.CommandContext(t.Context(), "go", "list", "-deps", "floyd/cmd/floyd").Output()
	if err != nil || !strings.Contains(string(listed), "floyd/internal/task\n") {
		t.Fatalf("%v, listing:\n%s", err, listed)
	}
	for path := range strings.FieldsSeq(string(listed)) {
		isHelper := strings.HasPrefix(path, "floyd/") && strings.HasSuffix(path, "test")
		if isHelper || path == "testing" || strings.HasPrefix(path, "floyd/internal/dev/") {
			t.Errorf("the command imports %s", path)
		}
	}
}
