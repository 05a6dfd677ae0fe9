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
		layout := ctype.DefaultTarget().LayOut(record, ctype.Packing{})
		for name := range strings.FieldsSeq(fields) {
			switch name[0] {
			case '*':
				layout.Add(ctype.Member{Name: name[1:], Type: ctype.DefaultTarget().PointerTo(record.Type())})
			case '&':
				layout.Add(ctype.Member{Name: name[1:], Type: ctype.DefaultTarget().CharPointer})
			default:
				layout.Add(ctype.Member{Name: name, Type: ctype.DefaultTarget().Long})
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
