package counterexample

import (
	"maps"
	"slices"

	"floyd/internal/config"
	"floyd/internal/ctype"
	"floyd/internal/entail"
	"floyd/internal/exec"
	"floyd/internal/ir"
	"floyd/internal/memory"
	"floyd/internal/prover"
	"floyd/internal/symbolic"
	"floyd/internal/term"
)

// nameMemory gives names to the arbitrary contents of globals and structs, so that a model gives them values.
func nameMemory(program ir.Program, o *exec.Origin) {
	name := func(address symbolic.Value, of *ctype.Type) {
		count := 0
		for leaf := range of.Leaves() {
			if count++; count > maxNamedScalars {
				return
			}
			if leaf.Bits.Width == 0 {
				_, _ = o.Path.Load(address.Plus(symbolic.Constant(leaf.Offset)), leaf.Type.Scalar) // what cannot be read needs no name
			}
		}
	}
	for i, param := range o.Function.Params {
		if param.Scalar == ctype.NoScalar {
			name(o.Arguments[i], param.Type)
		}
	}
	for _, global := range program.Globals() {
		if o.Globals == exec.ArbitraryGlobals && !global.Const {
			name(o.Addresses[global], global.Type)
		}
	}
}

// ground returns the concrete origin that a model describes, or nil if a value does not fit its type.
func ground(o *exec.Origin, model prover.Model, world *memory.World) *exec.Origin {
	g := o.Path.Ground(model, world)
	if g == nil {
		return nil
	}
	concrete := o.With(o.Path.With(g.State))
	p := concrete.Path
	concrete.World = world
	concrete.Arguments, concrete.Members = slices.Clone(o.Arguments), maps.Clone(o.Members)
	for i, param := range o.Function.Params {
		concrete.Arguments[i], p.Slots[i].Value = g.Value(o.Arguments[i]), g.Value(p.Slots[i].Value)
		isInteger := param.Scalar != ctype.NoScalar && !param.Scalar.IsAddress()
		if isInteger && !symbolic.InRange(concrete.Arguments[i], param.Scalar).IsTrue() {
			return nil
		}
	}
	for each, value := range o.Members {
		concrete.Members[each] = g.Value(value)
	}
	concrete.OnEntry, concrete.Callers = g.Bindings(o.OnEntry), g.Term(o.Callers)
	concrete.Outside = config.Dots{Unread: g.Term(o.Outside.Unread), Printed: g.Term(o.Outside.Printed)}
	p.Names, p.Input, p.Output = g.Bindings(p.Names), g.Term(p.Input), g.Term(p.Output)
	if p.Endless {
		p.Input = term.Concat(p.Input, entail.FreshInput(p.State))
	}
	return concrete
}
