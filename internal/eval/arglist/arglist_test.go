package arglist_test

import (
	"testing"

	"floyd/internal/config"
	"floyd/internal/ctype"
	"floyd/internal/diag"
	"floyd/internal/entail"
	"floyd/internal/eval/arglist"
	"floyd/internal/memory"
	"floyd/internal/symbolic"
)

func TestAListYieldsItsArgumentsOnceOnEachMachine(t *testing.T) {
	for _, architecture := range []ctype.Architecture{ctype.AMD64, ctype.I386, ctype.ARM, ctype.AVR} {
		target := ctype.Machine{Architecture: architecture}.Dialect(false).Target()
		p := &config.Path{State: entail.NewWorld(t.Context(), nil, memory.Settings{Target: target}).NewState()}
		expect := func(err error, code diag.Code) {
			t.Helper()
			if fault, isFault := memory.AsFault(err); err != nil && !isFault || isFault != (code != "") || isFault && fault.Code != code {
				t.Fatalf("%s: got %v, want %q", target.Name, err, code)
			}
		}
		list := p.Create(memory.Object{Name: "list", Storage: memory.Automatic, Size: symbolic.Constant(target.VariableArguments.Size())})
		var read []int64
		next := func(scalar ctype.Scalar) error {
			return arglist.Next(p, list, arglist.Argument{Scalar: scalar}, func(next arglist.Argument) error { read = append(read, next.Value.Offset); return nil })
		}
		expect(arglist.Pass(p, []arglist.Argument{
			{Scalar: ctype.Int32, Value: symbolic.Constant(7), Size: 4}, {Scalar: ctype.Int64, Value: symbolic.Constant(-1), Size: 8},
		}, diag.Site{}), "")
		expect(next(ctype.Int32), diag.Uninitialized)
		expect(arglist.Start(p, list), "")
		expect(next(ctype.Int64), diag.Type)
		expect(next(ctype.Uint32), "")
		expect(next(ctype.Uint64), diag.Type)
		expect(next(ctype.Int64), "")
		expect(next(ctype.Int32), diag.OutOfBounds)
		expect(p.ReleaseReserved(0), "")
		expect(next(ctype.Int32), diag.InvalidDereference)
		if len(read) != 2 || read[0] != 7 || read[1] != -1 {
			t.Errorf("%s: read %v", target.Name, read)
		}
	}
}
