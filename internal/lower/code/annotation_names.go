package code

import (
	"slices"

	"floyd/internal/ctype"
	"floyd/internal/ir"
	"floyd/internal/logic"
	"floyd/internal/lower/declare"
	"floyd/internal/spec"
)

// annotationNames shows the annotations of a function C's names, as they are where the lowerer stands.
type annotationNames struct {
	*Lowerer
	// locals are those that the annotation has looked up. They have no slots yet, so each goes by the complement of its index.
	locals []*ir.Variable
}

// Lookup implements spec.Names.
func (n *annotationNames) Lookup(name string) (spec.Symbol, bool) {
	found := n.Checker.Lookup(declare.Ordinary, name)
	described, isFound := found.ForAnnotations(n.File.Path)
	if isFound && described.Kind == spec.LocalSymbol {
		if !slices.Contains(n.locals, found.Variable) {
			n.locals = append(n.locals, found.Variable)
		}
		described.Slot = ^slices.Index(n.locals, found.Variable)
	}
	return described, isFound
}

// readBy notes the globals and the functions that some readings mention, and returns the local that each reads, or nil if none does.
func (n *annotationNames) readBy(readings []logic.Reading) (locals []*ir.Variable) {
	for i, reading := range readings {
		switch {
		case reading.Kind == logic.GlobalAddress:
			n.Mentioned.Add(reading.Global)
		case reading.Kind == logic.FunctionAddress:
			n.Addressed.Add(reading.Global)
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
	if found := n.Checker.Lookup(declare.Tags, tag); found != nil {
		return found.Type
	}
	if found := n.Ask(declare.Question{Name: tag, Space: declare.Tags, Anywhere: true}); found != nil {
		return found.Type
	}
	return nil
}

// Visible implements spec.Names.
func (n *annotationNames) Visible() []string {
	return slices.AppendSeq(n.File.ValueNames(), n.Names.Identifiers())
}
