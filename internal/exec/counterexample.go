package exec

import (
	"slices"
	"strconv"
	"strings"

	"floyd/internal/ctype"
	"floyd/internal/diag"
	"floyd/internal/logic"
	"floyd/internal/prover"
	"floyd/internal/symbolic"
	"floyd/internal/term"
)

// Limits on how much of the inputs' plain memory is spelled out.
const (
	maxSpelledObjects = 12
	maxSpelledScalars = 16
)

// An inputSpeller writes the inputs of an origin in the program's terms.
type inputSpeller struct {
	*origin
	evaluate func(*term.Term) *term.Term
	// shown are the terms that are part of what has been written.
	shown []*term.Term
	// objects holds the pointers whose memory has been written, with the name of each.
	objects []namedPointer
}

type namedPointer struct {
	name  string
	value symbolic.Value
}

// spellInputs lists the arguments, the globals, and what else the precondition names in a concrete origin.
func (m *machine) spellInputs(o *origin) []diag.NamedValue {
	s := &inputSpeller{origin: o, evaluate: func(t *term.Term) *term.Term { return t }}
	var values []diag.NamedValue
	for i, param := range o.function.Params {
		switch {
		case param.Scalar == ctype.NoScalar:
			values = append(values, diag.NamedValue{Name: param.Name, Value: s.object(param.Name+".", o.arguments[i], param.Type)})
		case !isMain(o.function) || param.Scalar != ctype.Address:
			values = append(values, diag.NamedValue{Name: param.Name, Value: s.argument(i)})
		}
	}
	for _, global := range m.program.Globals() {
		if view, isOwned := o.path.ViewOf(m.globals[global].Base); isOwned && view.To > 0 && !global.Const && o.known != initial {
			values = append(values, diag.NamedValue{Name: global.Name, Value: s.object(global.Name+".", m.globals[global], global.Type)})
		}
	}
	return append(values, s.names()...)
}

// spellModel is spellInputs for the model with which a proof failed, which describes no plain memory.
func (o *origin) spellModel(model prover.Model) []diag.NamedValue {
	s := &inputSpeller{origin: o, evaluate: model.Value}
	var values []diag.NamedValue
	for i, param := range o.function.Params {
		if text, isPattern := s.pattern(s.isArgument(i)); isPattern {
			values = append(values, diag.NamedValue{Name: param.Name, Value: text})
		} else if param.Scalar != ctype.NoScalar && param.Scalar != ctype.Address {
			values = append(values, diag.NamedValue{Name: param.Name, Value: model.Value(o.arguments[i].Term()).String()})
		}
	}
	return append(values, s.names()...)
}

// names lists those that the precondition binds, but for addresses and for what has been shown.
func (s *inputSpeller) names() []diag.NamedValue {
	if s.contract == nil {
		return nil
	}
	var values []diag.NamedValue
	for _, variable := range s.contract.Pre.Fixed {
		bound := s.onEntry.Lookup(variable)
		isShown := slices.ContainsFunc(s.shown, func(shown *term.Term) bool { return term.Contains(shown, variable) })
		if value := s.evaluate(bound); !isShown && value.IsValue() && (bound.Op() != term.OpVar || !s.path.IsPointer(bound)) {
			values = append(values, diag.NamedValue{Name: variable.Name(), Value: value.String()})
		}
	}
	return values
}

// isArgument returns a test for the term by which the precondition speaks of an argument.
func (s *inputSpeller) isArgument(slot int) func(*term.Term) bool {
	return func(written *term.Term) bool {
		return slices.ContainsFunc(s.contract.Pre.Readings, func(reading logic.Reading) bool {
			return isArgument(reading) && reading.Slot == slot && reading.Scalar == ctype.Address && term.Same(reading.Variable, written)
		})
	}
}

// pattern spells the precondition's instance or array that starts at some address, such as "list [3, 1]".
func (s *inputSpeller) pattern(isStart func(*term.Term) bool) (string, bool) {
	if s.contract == nil {
		return "", false
	}
	for _, atom := range s.contract.Pre.Heap {
		var name string
		var contents []*term.Term
		switch {
		case atom.Kind == logic.Instance && len(atom.Args) > 0 && len(atom.Contents) > 0 && isStart(atom.Args[0]):
			name, contents = atom.Pattern.Name, atom.Contents
		case atom.Kind == logic.Array && atom.Content != nil && isStart(atom.Address):
			name, contents = "array", []*term.Term{atom.Content}
		default:
			continue
		}
		for _, content := range contents {
			name += " " + s.evaluate(s.onEntry.Apply(content)).String()
		}
		s.shown = append(s.shown, contents...)
		return name, true
	}
	return "", false
}

func (s *inputSpeller) argument(slot int) string {
	param := s.function.Params[slot]
	if text, isPattern := s.pattern(s.isArgument(slot)); isPattern {
		s.objects = append(s.objects, namedPointer{param.Name, s.arguments[slot]})
		return text
	}
	return s.scalar(param.Name, s.arguments[slot], param.Type)
}

// scalar spells the value of an expression. A pointer is spelled by what it leads to.
func (s *inputSpeller) scalar(name string, value symbolic.Value, of *ctype.Type) string {
	switch {
	case of.Kind != ctype.Pointer:
		return value.Term().String()
	case value.IsConstant():
		return "NULL"
	}
	for _, earlier := range s.objects {
		if distance := value.Minus(earlier.value); distance.IsConstant() {
			return offsetFrom(earlier.name, distance.Offset, of.Elem.Size())
		}
	}
	s.objects = append(s.objects, namedPointer{name, value})
	if text, isPattern := s.pattern(func(start *term.Term) bool { return term.Same(s.onEntry.Apply(start), value.Term()) }); isPattern {
		return text
	}
	view, isOwned := s.path.ViewOf(value.Base)
	switch size := of.Elem.Size(); {
	case !isOwned || size <= 0:
		return "some address"
	case len(s.objects) > maxSpelledObjects:
		return "..."
	case view.To-value.Offset >= 2*size:
		return "array " + s.object(name, value, ctype.ArrayOf(of.Elem, (view.To-value.Offset)/size))
	}
	return "&" + s.object(name+"->", value, of.Elem)
}

func offsetFrom(name string, bytes, size int64) string {
	if size <= 0 || bytes%size != 0 {
		name, size = "(char *)"+name, 1
	}
	switch {
	case bytes > 0:
		return name + " + " + strconv.FormatInt(bytes/size, 10)
	case bytes < 0:
		return name + " - " + strconv.FormatInt(-bytes/size, 10)
	}
	return name
}

// object spells the memory at an address. The prefix comes before a field in its name.
func (s *inputSpeller) object(prefix string, address symbolic.Value, of *ctype.Type) string {
	isPlainArray := of.Kind == ctype.Array && of.Elem.IsScalar()
	var parts []string
	for leaf := range of.Leaves() {
		if len(parts) == maxSpelledScalars {
			parts = append(parts, "...")
			break
		}
		text := "_"
		if value, isSet := s.path.Peek(address.Plus(symbolic.Constant(leaf.Offset)), leaf.Type.Scalar, leaf.Bits); isSet {
			text = s.scalar(memberName(prefix, leaf.Path), value, leaf.Type)
		}
		if leaf.Path != "" && !isPlainArray {
			text = leaf.Path + " = " + text
		}
		parts = append(parts, text)
	}
	switch listed := strings.Join(parts, ", "); {
	case of.IsScalar():
		return listed
	case isPlainArray:
		return "[" + listed + "]"
	default:
		return "{" + listed + "}"
	}
}

// memberName joins a prefix such as "p->" or "g." with a path such as "next", "[1]" or none.
func memberName(prefix, path string) string {
	pointer, isIndirect := strings.CutSuffix(prefix, "->")
	switch {
	case path == "" && isIndirect:
		return "*" + pointer
	case path == "" || path[0] == '[':
		return strings.TrimSuffix(pointer, ".") + path
	}
	return prefix + path
}
