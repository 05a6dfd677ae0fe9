package sequence

import (
	"testing"

	"floyd/internal/ctype"
	"floyd/internal/diag"
	"floyd/internal/ir"
	"floyd/internal/lower/declare"
	"floyd/internal/lower/rule"
	"floyd/internal/syntax"
)

// checks is code that keeps only the instructions that it is given.
type checks []ir.Instruction

func (*checks) Site(syntax.Node) diag.Site     { return diag.Site{} }
func (*checks) Length() int                    { return 0 }
func (c *checks) Emit(check ir.Instruction)    { *c = append(*c, check) }
func (*checks) Insert(int, ...rule.Step)       {}
func (*checks) Refuse(_ syntax.Node, _ string) {}

// checksFor returns those of an operand that reads one object, and of a second that writes another.
func checksFor(read, written Object, isSequenced bool) (made checks) {
	read.At, written.At = &syntax.Ident{Name: "read"}, &syntax.Ident{Name: "written"}
	var log Log
	log.Restart(&made, ctype.Address64)
	log.Read(read)
	if log.Hold(0); isSequenced {
		log.Release()
	}
	log.Write(written, 0)
	return made
}

func TestOnlyUnsequencedAccessesToOneVariableFail(t *testing.T) {
	x, y := Object{Root: new(declare.Symbol), IsExact: true, Size: 4}, Object{Root: new(declare.Symbol), IsExact: true, Size: 4}
	if made := checksFor(x, x, false); len(made) != 1 || made[0].(*ir.Fail).Code != diag.Unsequenced {
		t.Errorf("one variable gives %v", made)
	}
	if sequenced, apart := checksFor(x, x, true), checksFor(x, y, false); len(sequenced)+len(apart) > 0 {
		t.Errorf("a sequence point gives %v, and two variables %v", sequenced, apart)
	}
}

func TestAccessesThroughPointersClashJustIfTheyShareABit(t *testing.T) {
	var objects []Object
	for _, bits := range []ctype.Bits{{}, {Width: 1}, {Width: 9}, {Shift: 3, Width: 5}, {Shift: 4, Width: 12}, {Shift: 7, Width: 2}} {
		objects = append(objects, Object{Size: 2, Bits: bits, InUnion: true, Address: &ir.Constant{}})
	}
	for _, read := range objects {
		for _, written := range objects {
			check := checksFor(read, written, false)[0].(*ir.Apart)
			for written.Offset = -4; written.Offset <= 4; written.Offset++ {
				if isApart := check.First.Size <= written.Offset || written.Offset+check.Second.Size <= 0; isApart == read.overlaps(written) {
					t.Errorf("%+v and %+v, %d bytes on, are taken to be apart: %v", read.Bits, written.Bits, written.Offset, isApart)
				}
			}
		}
	}
}
