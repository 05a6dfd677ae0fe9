package lower

import (
	"reflect"
	"slices"
	"testing"

	"floyd/internal/ctype"
	"floyd/internal/ir"
)

const accessPrelude = `
	struct inner { int x; char tag[4]; };
	struct outer { long first; struct inner in; volatile int busy; int last[1]; };
	struct other { long first; int x; };
	struct outer whole;
	const volatile int fixed = 1;
	void keep(volatile void *);
`

// lastLoad returns the read of what an expression names.
func lastLoad(t *testing.T, expression string) (last *ir.Load) {
	t.Helper()
	text := accessPrelude + `long f(struct outer *p, struct inner *q, struct other *r, int i) {
		volatile int own[2] = {0}, shared[2] = {0};
		long result = ` + expression + `;
		keep(shared);
		return result; }`
	for _, block := range soundDefinition(t, text, "f").Function().Body.Blocks {
		for _, instruction := range block.Instructions {
			if load, loads := instruction.(*ir.Load); loads {
				last = load
			}
		}
	}
	if last == nil {
		t.Fatalf("%s reads no memory", expression)
	}
	return last
}

func TestWhatAnAccessAssumes(t *testing.T) {
	long, integer := ctype.DefaultTarget().Long.AliasName(), ctype.DefaultTarget().Int.AliasName()
	for expression, want := range map[string]ir.Access{
		"p->first":           {Align: 8, Type: long},
		"whole.first":        {Type: long},
		"p->in.tag[i]":       {Align: 1},
		"p->busy":            {Volatile: true, Align: 4, Type: integer},
		"*(volatile int *)q": {Volatile: true, Align: 4, Type: integer},
		"fixed":              {Volatile: true, Type: integer},
		"own[i]":             {Type: integer},
		"shared[i]":          {Volatile: true, Type: integer},
	} {
		got := lastLoad(t, expression).Access
		if got.Within = nil; !reflect.DeepEqual(got, want) {
			t.Errorf("%s has %+v, want %+v", expression, got, want)
		}
	}
}

func TestEffectiveTypes(t *testing.T) {
	declared, stored := soundDefinition(t, accessPrelude, "whole").Global.Type, lastLoad(t, "p->in.x").Access
	for expression, want := range map[string]bool{
		"p->in.x": true, "q->x": true, "*(unsigned *)q": true, "*(char *)q": true, "r->x": false, "*(short *)q": false,
	} {
		if access := lastLoad(t, expression).Access; access.Fits(declared, 8) != want || access.Agrees(stored) != want {
			t.Errorf("%s at whole.in.x: want %t", expression, want)
		}
	}
}

func TestOnlyPointersFromArrayMembersHaveAnExtent(t *testing.T) {
	for expression, want := range map[string]int64{
		"*p->in.tag": 4, "*&q->tag[i]": 4, "*whole.last": 4, "*p->last": 0, "q->tag[i]": 0, "*&q->x": 0,
	} {
		var got int64
		for address := lastLoad(t, expression).Address; address != nil; {
			switch part := address.(type) {
			case *ir.Member:
				got, address = max(got, part.Extent), part.Pointer
			case *ir.Element:
				address = part.Pointer
			default:
				address = nil
			}
		}
		if got != want {
			t.Errorf("%s has the extent %d, want %d", expression, got, want)
		}
	}
}

func TestAlignmentOfVariables(t *testing.T) {
	var got []int64
	text := "void f(int n) { char small[15], large[16], open[] = \"a rather long text\", variable[n]; short *p = (short[8]){0}; }"
	for _, variable := range soundDefinition(t, text, "f").Function().Body.Variables {
		if variable.InMemory {
			got = append(got, variable.Align)
		}
	}
	if want := []int64{1, 16, 16, 16, 2}; !slices.Equal(got, want) {
		t.Errorf("the alignments are %v, want %v", got, want)
	}
}
