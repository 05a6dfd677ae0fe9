package counterexample

import (
	"slices"
	"strconv"
	"strings"

	"floyd/internal/ctype"
	"floyd/internal/diag"
	"floyd/internal/exec"
	"floyd/internal/ir"
	"floyd/internal/logic"
	"floyd/internal/prover"
	"floyd/internal/symbolic"
	"floyd/internal/term"
)

// An inputWriter writes the inputs of an origin in the program's terms.
type inputWriter struct {
	*exec.Origin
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

// describeInputs lists the arguments, the globals, and what else the precondition names in a concrete origin.
func describeInputs(program ir.Program, o *exec.Origin) []diag.NamedValue {
	s := &inputWriter{Origin: o, evaluate: func(t *term.Term) *term.Term { return t }}
	var values []diag.NamedValue
	for i, param := range o.Function.Params {
		switch {
		case param.Scalar == ctype.NoScalar:
			values = append(values, diag.NamedValue{Name: param.Name, Value: s.object(lvalue{name: param.Name}, o.Arguments[i], param.Type)})
		case !exec.IsMain(o.Function) || !param.Scalar.IsAddress():
			values = append(values, diag.NamedValue{Name: param.Name, Value: s.argument(i)})
		}
	}
	for _, global := range program.Globals() {
		if view, isOwned := o.Path.ViewOf(o.Addresses[global].Base); isOwned && view.To > 0 && !global.Const && o.Globals != exec.InitialGlobals {
			values = append(values, diag.NamedValue{Name: global.Name, Value: s.object(lvalue{name: global.Name}, o.Addresses[global], global.Type)})
		}
	}
	return append(values, s.names()...)
}

// describeModel is describeInputs for the model with which a proof failed, which describes no plain memory.
func describeModel(o *exec.Origin, model prover.Model) []diag.NamedValue {
	s := &inputWriter{Origin: o, evaluate: model.Value}
	var values []diag.NamedValue
	for i, param := range o.Function.Params {
		if text, isPattern := s.pattern(s.isArgument(i)); isPattern {
			values = append(values, diag.NamedValue{Name: param.Name, Value: text})
		} else if param.Scalar != ctype.NoScalar && !param.Scalar.IsAddress() {
			values = append(values, diag.NamedValue{Name: param.Name, Value: written(param.Scalar, model.Value(o.Arguments[i].Term()))})
		}
	}
	return append(values, s.names()...)
}

// names lists those that the precondition binds, but for addresses and for what has been shown.
func (s *inputWriter) names() []diag.NamedValue {
	if s.Contract == nil {
		return nil
	}
	var values []diag.NamedValue
	for _, variable := range s.Contract.Pre.Fixed {
		bound := s.OnEntry.Lookup(variable)
		isShown := slices.ContainsFunc(s.shown, func(shown *term.Term) bool { return term.Contains(shown, variable) })
		if value := s.evaluate(bound); !isShown && value.IsValue() && (bound.Op() != term.OpVar || !s.Path.IsPointer(bound)) {
			values = append(values, diag.NamedValue{Name: variable.Name(), Value: written(scalarOfInput(s.Origin, bound), value)})
		}
	}
	return values
}

// isArgument returns a test for the term by which the precondition speaks of an argument.
func (s *inputWriter) isArgument(slot int) func(*term.Term) bool {
	return func(written *term.Term) bool {
		return slices.ContainsFunc(s.Contract.Pre.Readings, func(reading logic.Reading) bool {
			return exec.IsArgument(reading) && reading.Slot == slot && reading.Scalar.IsAddress() && term.Same(reading.Variable, written)
		})
	}
}

// pattern writes the precondition's instance or array that starts at some address, such as "list [3, 1]".
func (s *inputWriter) pattern(isStart func(*term.Term) bool) (string, bool) {
	if s.Contract == nil {
		return "", false
	}
	for _, atom := range s.Contract.Pre.Heap {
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
			name += " " + written(atom.Scalar, s.evaluate(s.OnEntry.Apply(content)))
		}
		s.shown = append(s.shown, contents...)
		return name, true
	}
	return "", false
}

func (s *inputWriter) argument(slot int) string {
	param := s.Function.Params[slot]
	if text, isPattern := s.pattern(s.isArgument(slot)); isPattern {
		s.objects = append(s.objects, namedPointer{param.Name, s.Arguments[slot]})
		return text
	}
	return s.scalar(param.Name, s.Arguments[slot], param.Type)
}

// scalar writes the value of an expression. A pointer is shown as what it leads to.
func (s *inputWriter) scalar(name string, value symbolic.Value, of *ctype.Type) string {
	switch {
	case of.Kind != ctype.Pointer:
		return written(of.Scalar, value.Term())
	case value.IsConstant():
		return "NULL"
	}
	if text, isFixed := fixedAddress(value); isFixed {
		return text
	}
	for _, earlier := range s.objects {
		if distance := value.Minus(earlier.value); distance.IsConstant() {
			return offsetFrom(earlier.name, distance.Offset, of.Elem.Size())
		}
	}
	s.objects = append(s.objects, namedPointer{name, value})
	if text, isPattern := s.pattern(func(start *term.Term) bool { return term.Same(s.OnEntry.Apply(start), value.Term()) }); isPattern {
		return text
	}
	view, isOwned := s.Path.ViewOf(value.Base)
	switch size := of.Elem.Size(); {
	case !isOwned || size <= 0:
		return "some address"
	case len(s.objects) > maxShownObjects:
		return "..."
	case view.To-value.Offset >= 2*size:
		return "array " + s.object(lvalue{name: name}, value, ctype.ArrayOf(of.Elem, (view.To-value.Offset)/size))
	}
	return "&" + s.object(lvalue{name: name, isPointee: true}, value, of.Elem)
}

// fixedAddress writes a pointer that leads to a function, or that was made from a known integer.
func fixedAddress(pointer symbolic.Value) (text string, isFixed bool) {
	if function, isFunction := symbolic.FunctionOf(pointer.Base); isFunction {
		return function.Name, true
	}
	if address, isKnown := symbolic.AsInteger(pointer).Term().Big(); isKnown {
		return "0x" + address.Text(16), true
	}
	return "", false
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

// object writes the memory at an address.
func (s *inputWriter) object(whole lvalue, address symbolic.Value, of *ctype.Type) string {
	isPlainArray := of.Kind == ctype.Array && of.Elem.IsScalar()
	var parts []string
	held := place{s.Path.State, address}
	for leaf := range held.leaves(of) {
		if len(parts) == maxShownScalars {
			parts = append(parts, "...")
			break
		}
		text := "_"
		if value, isSet := held.peek(leaf); isSet {
			text = s.scalar(whole.part(of, leaf.Path), value, leaf.Type)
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

// An lvalue is the object that an expression names, or the one that it points to.
type lvalue struct {
	name      string
	isPointee bool
}

// part names what lies at a path in it, such as "next", "[1]" or none, given its type.
func (l lvalue) part(of *ctype.Type, path string) string {
	switch {
	case path == "" && l.isPointee:
		return "*" + l.name
	case path == "" || of.Kind == ctype.Array:
		return l.name + path
	case l.isPointee:
		return l.name + "->" + path
	}
	return l.name + "." + path
}
