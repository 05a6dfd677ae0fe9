package lower

import (
	"math/big"
	"slices"

	"floyd/internal/ctype"
	"floyd/internal/ir"
	"floyd/internal/logic"
	"floyd/internal/spec"
)

// annotationNames shows the annotations of a function C's names, as they are where the lowerer stands.
type annotationNames struct {
	*lowerer
	// locals are those that the annotation has looked up. They have no slots yet, so each goes by the complement of its index.
	locals []*ir.Variable
}

// Lookup implements spec.Names.
func (n *annotationNames) Lookup(name string) (spec.Symbol, bool) {
	found := n.lookup(ordinary, name)
	described, isFound := found.forAnnotations(n.file.path)
	if isFound && described.Kind == spec.LocalSymbol {
		if !slices.Contains(n.locals, found.variable) {
			n.locals = append(n.locals, found.variable)
		}
		described.Slot = ^slices.Index(n.locals, found.variable)
	}
	return described, isFound
}

// readBy notes the globals that some readings mention, and returns the local that each reads, or nil if none does.
func (n *annotationNames) readBy(readings []logic.Reading) (locals []*ir.Variable) {
	for i, reading := range readings {
		switch {
		case reading.Kind == logic.GlobalAddress:
			n.mentioned.add(reading.Global)
		case reading.Slot < 0:
			if locals == nil {
				locals = make([]*ir.Variable, len(readings))
			}
			locals[i] = n.locals[^reading.Slot]
		}
	}
	return locals
}

// Tag implements spec.Names.
func (n *annotationNames) Tag(tag string) *ctype.Type {
	if found := n.lookup(tags, tag); found != nil {
		return found.typ
	}
	if found := n.ask(question{name: tag, space: tags, anywhere: true}); found != nil {
		return found.typ
	}
	return nil
}

// Visible implements spec.Names.
func (n *annotationNames) Visible() []string {
	return slices.AppendSeq(n.file.valueNames(), n.names.ordinary())
}

// fileNames shows the logic's definitions every name at file scope.
type fileNames struct{ *fileScope }

// Lookup implements spec.Names.
func (n fileNames) Lookup(name string) (spec.Symbol, bool) {
	found := n.names[ordinary][name]
	if found == nil {
		return spec.Symbol{}, false
	}
	return (&symbol{meaning: found.meaning, linkName: name}).forAnnotations(n.path)
}

// Tag implements spec.Names.
func (n fileNames) Tag(tag string) *ctype.Type {
	if found := n.names[tags][tag]; found != nil {
		return found.typ
	}
	return nil
}

// Visible implements spec.Names.
func (n fileNames) Visible() []string { return n.valueNames() }

// forAnnotations describes a symbol, which may be nil, to package spec.
func (s *symbol) forAnnotations(unit string) (spec.Symbol, bool) {
	if s == nil {
		return spec.Symbol{}, false
	}
	described := spec.Symbol{Kind: spec.GlobalSymbol, Type: s.typ}
	switch {
	case s.kind == localSymbol:
		described.Kind, described.InMemory = spec.LocalSymbol, s.variable.InMemory
		if s.parameter {
			described.Kind, described.Slot = spec.ParameterSymbol, s.variable.Slot
		}
		return described, true
	case s.kind == functionSymbol:
		described.Kind = spec.FunctionSymbol
	case s.kind == typeSymbol:
		described.Kind = spec.TypedefSymbol
	case s.kind == constantSymbol && s.known:
		described.Kind = spec.ConstantSymbol
	default:
		// A broken name or an unknown constant passes for a variable of its unmodelled type, which has no value.
		described.Global = ir.Ref{Unit: unit, Name: s.linkName}
	}
	if s.known && s.typ.Scalar.Signed() {
		described.Value = big.NewInt(s.value)
	} else if s.known {
		described.Value = new(big.Int).SetUint64(uint64(s.value))
	}
	return described, true
}
