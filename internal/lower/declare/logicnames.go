package declare

import (
	"math/big"

	"floyd/internal/ctype"
	"floyd/internal/ir"
	"floyd/internal/spec"
)

// fileNames shows the logic's definitions every name at file scope.
type fileNames struct{ *FileScope }

// Lookup implements spec.Names.
func (n fileNames) Lookup(name string) (spec.Symbol, bool) {
	found := n.Names[Ordinary][name]
	if found == nil {
		return spec.Symbol{}, false
	}
	return (&Symbol{Meaning: found.Meaning, LinkName: name}).ForAnnotations(n.Path)
}

// Tag implements spec.Names.
func (n fileNames) Tag(tag string) *ctype.Type {
	if found := n.Names[Tags][tag]; found != nil {
		return found.Type
	}
	return nil
}

// Visible implements spec.Names.
func (n fileNames) Visible() []string { return n.ValueNames() }

// ForAnnotations describes a symbol, which may be nil, to package spec.
func (s *Symbol) ForAnnotations(unit string) (spec.Symbol, bool) {
	if s == nil {
		return spec.Symbol{}, false
	}
	described := spec.Symbol{Kind: spec.GlobalSymbol, Type: s.Type}
	switch {
	case s.Kind == LocalSymbol:
		described.Kind, described.InMemory = spec.LocalSymbol, s.Variable.InMemory
		if s.Parameter {
			described.Kind, described.Slot = spec.ParameterSymbol, s.Variable.Slot
		}
		return described, true
	case s.Kind == FunctionSymbol:
		described.Kind, described.Global = spec.FunctionSymbol, ir.Ref{Unit: unit, Name: s.LinkName}
	case s.Kind == TypeSymbol:
		described.Kind = spec.TypedefSymbol
	case s.Kind == ConstantSymbol && s.Known:
		described.Kind = spec.ConstantSymbol
	default:
		// A broken name or an unknown constant passes for a variable of its unmodelled type, which has no value.
		described.Global = ir.Ref{Unit: unit, Name: s.LinkName}
	}
	if s.Known && s.Type.Scalar.Signed() {
		described.Value = big.NewInt(s.Value)
	} else if s.Known {
		described.Value = new(big.Int).SetUint64(uint64(s.Value))
	}
	return described, true
}
