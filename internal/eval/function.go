package eval

import (
	"floyd/internal/config"
	"floyd/internal/diag"
	"floyd/internal/eval/arglist"
	"floyd/internal/ir"
	"floyd/internal/memory"
	"floyd/internal/symbolic"
)

// FunctionAddress returns that of a function, which is null for a weak one that nothing defines.
func (e *Evaluator) FunctionAddress(name ir.Ref) symbolic.Value {
	if linkage := e.Program.Linkage(); !linkage.IsNull(name) {
		return symbolic.FunctionAddress(linkage.SymbolOf(name))
	}
	return symbolic.Value{}
}

// argumentList applies the rule of one of the macros of stdarg.h.
func (e *Evaluator) argumentList(p *config.Path, use *ir.ArgumentList) error {
	list, err := e.Evaluate(p, use.List)
	if err != nil {
		return err
	}
	switch use.Action {
	case ir.StartList:
		return arglist.Start(p, list)
	case ir.EndList:
		return arglist.End(p, list)
	case ir.CopyList:
		from, err := e.Evaluate(p, use.From)
		if err != nil {
			return err
		}
		return arglist.Copy(p, list, from)
	default:
		return e.nextArgument(p, list, use)
	}
}

func (e *Evaluator) nextArgument(p *config.Path, list symbolic.Value, use *ir.ArgumentList) error {
	if use.Target != nil {
		var value symbolic.Value
		err := arglist.Next(p, list, arglist.Argument{Scalar: use.Target.Scalar}, func(next arglist.Argument) error { value = next.Value; return nil })
		if err == nil {
			p.Assign(use.Target, value)
		}
		return err
	}
	into, err := e.Evaluate(p, use.Into)
	if err != nil {
		return err
	}
	return arglist.Next(p, list, arglist.Argument{Size: use.Size, Record: use.Record}, func(next arglist.Argument) error { return p.Restore(into, next.Bytes) })
}

// reserve is alloca.
func (e *Evaluator) reserve(p *config.Path, wanted *ir.Reserve) error {
	size, err := e.Evaluate(p, wanted.Size)
	if err != nil {
		return err
	}
	// No object is larger, and a negative number that has been converted is.
	_, largest := symbolic.Limits(p.Target().Difference.Scalar)
	if err := p.Require(size.AtMost(largest), diag.OutOfBounds, diag.Hedged{
		Possible: "alloca may be asked for more bytes than an object can have",
		Certain:  "alloca is asked for more bytes than an object can have",
	}); err != nil {
		return err
	}
	address := p.Create(memory.Object{Name: "alloca", Site: wanted.Site, Storage: memory.Automatic, Size: size, Align: p.Target().MaxAlign})
	p.Reserved = &config.Reservation{Address: address, Earlier: p.Reserved}
	p.Assign(wanted.Target, address)
	return nil
}

// assemble gives any values to the outputs of some assembly. A run that is meant to be a real one cannot go on.
func (e *Evaluator) assemble(p *config.Path, assembly *ir.Assembly) error {
	if !e.Platform.MayChange() {
		return memory.NewFault(diag.Unsupported, "assembly cannot be run")
	}
	for _, output := range assembly.Outputs {
		p.Assign(output, p.Arbitrary("assembly", output.Scalar))
	}
	return nil
}
