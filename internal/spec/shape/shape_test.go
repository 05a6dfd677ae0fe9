package shape_test

import (
	"fmt"
	"strings"
	"testing"

	"floyd/internal/ctype"
	"floyd/internal/spec/shape"
	"floyd/internal/syntax/annotation"
)

func TestFit(t *testing.T) {
	roles := []annotation.Role{
		{Names: []string{"val"}, Holds: "integer"},
		{Names: []string{"left", "l"}, Holds: "self"},
		{Names: []string{"right", "r"}, Holds: "self"},
	}
	// A field whose name starts with * points to its own struct, and one with & to a char.
	for fields, want := range map[string]string{
		"key *a *b":           "val@0 left@8 right@16 ",
		"*right key *left":    "val@8 left@16 right@0 ",
		"*rchild *lchild key": "val@16 left@8 right@0 ",
		"key *left":           "",
		"key *left &right":    "",
		"*up *left *right":    "",
	} {
		record := &ctype.Record{}
		for name := range strings.FieldsSeq(fields) {
			switch name[0] {
			case '*':
				record.Add(name[1:], ctype.PointerTo(record.Type()))
			case '&':
				record.Add(name[1:], ctype.CharPointer)
			default:
				record.Add(name, ctype.Long)
			}
		}
		var found strings.Builder
		for _, field := range shape.Fit(roles, record) {
			fmt.Fprintf(&found, "%s@%d ", field.Name, field.Offset)
		}
		if found.String() != want {
			t.Errorf("%s: got %q, want %q", fields, found.String(), want)
		}
	}
}
