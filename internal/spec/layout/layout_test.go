package layout_test

import (
	"fmt"
	"strings"
	"testing"

	"floyd/internal/ctype"
	"floyd/internal/spec/layout"
	"floyd/internal/syntax/annotation"
	"floyd/internal/term"
)

func TestPartsCoverAStructAtTheAlignmentThatItGivesThem(t *testing.T) {
	target := ctype.DefaultTarget()
	item := &annotation.Expr{Op: annotation.Name, Name: "v"}
	content := &annotation.Expr{Op: annotation.Sequence, Args: []*annotation.Expr{item, item, {Op: annotation.Wildcard}}}
	for packing, want := range map[ctype.Packing]string{
		{}:             "0+3/1 4+0/4 8+0/2",
		{Packed: true}: "0+0/1 1+0/1 5+0/1",
		{Limit: 2}:     "0+1/1 2+0/2 6+0/2",
	} {
		record := &ctype.Record{Tag: "s"}
		members := target.LayOut(record, packing)
		for i, member := range []*ctype.Type{target.Char, target.Int, ctype.ArrayOf(target.Short, 2)} {
			members.Add(ctype.Member{Name: fmt.Sprint("m", i), Type: member})
		}
		members.Finish()
		parts, problem := layout.Parts(layout.Slot{Type: record.Type()}, content, func(of *ctype.Record) []ctype.Field { return of.Fields })
		var found []string
		for _, part := range parts {
			atom := part.Atom(term.Int(0))
			found = append(found, fmt.Sprintf("%s+%d/%d", atom.Address, atom.Padding, atom.Alignment()))
		}
		if got := strings.Join(found, " "); got != want || problem != nil {
			t.Errorf("%+v gives offset+padding/alignment %q and %v, want %q", packing, got, problem, want)
		}
	}
}
