package memory

import (
	"errors"
	"testing"

	"floyd/internal/ctype"
	"floyd/internal/diag"
	"floyd/internal/term"
)

func TestNoWayOfWritingPassesALesserPermission(t *testing.T) {
	restrictions := map[string]struct {
		held         Permission
		impose, lift func(fixture, value)
	}{
		"constant": {ReadOnly, func(f fixture, block value) { f.Permit(block, ReadOnly) }, func(f fixture, block value) { f.Permit(block, Full) }},
		"frame":    {whileInLoop(1), func(f fixture, _ value) { f.Freeze(1, nil) }, func(f fixture, _ value) { f.Thaw(1) }},
	}
	writes := map[string]func(fixture, value) error{
		"a cell":        func(f fixture, block value) error { return f.write(block, 2) },
		"untyped bytes": func(f fixture, block value) error { return f.write(block.Plus(number(8)), 2) },
		"two cells":     func(f fixture, block value) error { return f.Store(block, ctype.Int64, number(2)) },
		"an index": func(f fixture, block value) error {
			return f.write(block.Plus(f.index(number(1)).Times(number(4))), 2)
		},
		"bits": func(f fixture, block value) error {
			return f.StoreBits(block.Plus(number(8)), ctype.Bits{Width: 1}, number(1))
		},
		"a copy":         func(f fixture, block value) error { return f.Restore(block, Filled(Zeros, number(4))) },
		"a partial copy": func(f fixture, block value) error { return f.Restore(block, Filled(Zeros, number(10))) },
		"a free":         func(f fixture, block value) error { return f.Free(block, diag.Site{}) },
	}
	for name, restriction := range restrictions {
		for written, write := range writes {
			t.Run(name+"/"+written, func(t *testing.T) {
				f := newFixture(t)
				block := f.malloc(16)
				f.must(errors.Join(f.write(block, 1), f.write(block.Plus(number(4)), 1)))
				restriction.impose(f, block)
				if v := f.faultOf(NotWritable, write(f, block)).Violation; v.Held != restriction.held || v.Need.Permission != Full || v.Object.Base != block.Base {
					t.Errorf("the violation is %+v", v)
				}
				f.holds(block, 1)
				restriction.lift(f, block)
				f.must(write(f, block))
			})
		}
	}
}

func TestLeavingAnInnerLoopLeavesTheOuterFrame(t *testing.T) {
	f := newFixture(t)
	outer := f.local()
	f.Freeze(1, nil)
	inner := f.local()
	f.Freeze(2, nil)
	f.Thaw(2)
	f.must(f.write(inner, 1))
	f.breaks(NotWritable, f.write(outer, 1))
}

func TestALoopForgetsWhatItMayWrite(t *testing.T) {
	f := newFixture(t)
	written, other := f.local(), f.local()
	f.Freeze(1, []Written{{Address: written}})
	if f.holds(other, 0); f.Proves(f.load(written).Equals(number(0))) {
		t.Error("a variable that the loop writes keeps its value")
	}
}

func TestAConstantIsTakenOnlyForReading(t *testing.T) {
	f := newFixture(t)
	x := f.local()
	f.Permit(x, ReadOnly)
	f.breaks(NotWritable, failure(f.Clone().Take(Need{bytesAt(x, 4), Full}, ByForm)))
	part, err := f.Take(Need{bytesAt(x, 4), ReadOnly}, ByForm)
	f.must(err)
	if f.PutBack(part); !part.IsConstant() {
		t.Error("the part is not constant")
	}
	f.holds(x, 0)
	f.breaks(NotWritable, f.write(x, 1))
}

func TestAFrameThatWasHandedOverIsCompared(t *testing.T) {
	errDiffers := errors.New("a value differs")
	equate := func(was, now *term.Term) error {
		if !term.Same(was, now) {
			return errDiffers
		}
		return nil
	}
	for returned, want := range map[int64]error{1: nil, 2: errDiffers} {
		f := newFixture(t)
		p := f.pointer()
		f.AddBytes(intAt(p, number(1)))
		frame := f.Freeze(1, nil)
		f.must(failure(f.Take(Need{bytesAt(p, 4), Full}, ByForm)))
		f.breaks(NotOwned, failure(f.Clone().TakeFrame(frame, ByProof, equate)))
		f.AddBytes(intAt(p, number(returned)))
		if _, err := f.TakeFrame(frame, ByProof, equate); !errors.Is(err, want) {
			t.Errorf("a frame of 1 comes back as %d, which gives %v", returned, err)
		}
	}
}
