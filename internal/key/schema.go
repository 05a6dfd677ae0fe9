package key

import (
	"fmt"
	"reflect"
	"slices"
	"sync"
	"unsafe"
)

// A Schema lists the parts of values that are not simply walked. It is safe for concurrent use.
type Schema struct {
	rules []Rule
	// plans holds the finished plan of each type that has been met.
	plans sync.Map
}

// A Rule is about a type, or about some fields of a struct.
type Rule struct {
	Type   reflect.Type
	Fields []string
	// Reason argues that the key may leave out all or a part of it. Without one, nothing may be left out.
	Reason string

	hook hook
	// walksOn is set if the value is walked after the hook has seen it.
	walksOn bool
}

// Omits reports whether the rule adds nothing at all.
func (r *Rule) Omits() bool { return r.hook == nil }

type hook func(Writer, unsafe.Pointer)

// NewSchema returns a schema with the given rules. Of two rules about the same thing, the later holds.
func NewSchema(rules ...Rule) *Schema { return &Schema{rules: rules} }

// With returns a schema that has more rules.
func (s *Schema) With(rules ...Rule) *Schema { return NewSchema(slices.Concat(s.rules, rules)...) }

// Rules lists the rules, for a test to hold against the types.
func (s *Schema) Rules() []Rule { return slices.Clone(s.rules) }

// Omit leaves out some fields of a struct or, if it names none, every value of the type.
func Omit[T any](reason string, fields ...string) Rule {
	return Rule{Type: reflect.TypeFor[T](), Fields: fields, Reason: reason}
}

// Reduce lets add write down what matters of a type or, if it names any, of those fields of it.
func Reduce[W Writer, T any](reason string, add func(W, *T), fields ...string) Rule {
	rule := Omit[T](reason, fields...)
	rule.hook = func(w Writer, at unsafe.Pointer) { add(w.(W), (*T)(at)) }
	return rule
}

// Route is Reduce for a function that leaves nothing out, but numbers or orders things its own way.
func Route[W Writer, T any](add func(W, *T), fields ...string) Rule {
	return Reduce("", add, fields...)
}

// Notice shows each value of a type to a function, and then walks it.
func Notice[W Writer, T any](see func(W, *T)) Rule {
	rule := Route(see)
	rule.walksOn = true
	return rule
}

// Add walks a value.
func Add[T any](w Writer, schema *Schema, value *T) {
	e := w.encoder()
	e.walks++
	schema.planFor(reflect.TypeFor[T]()).run(e, w, unsafe.Pointer(value))
	if e.walks--; e.walks == 0 && len(e.met) > 0 {
		clear(e.met)
	}
}

// Whole is the schema that leaves nothing out.
var Whole = NewSchema()

// Of returns the key of one value.
func Of[T any](schema *Schema, value T) Key {
	e := New()
	Add(e, schema, &value)
	return e.Sum()
}

// ruleFor returns the rule about a field of a type or, for "", about the type itself. It may be nil.
func (s *Schema) ruleFor(t reflect.Type, field string) *Rule {
	for i := len(s.rules) - 1; i >= 0; i-- { //nolint:modernize // An iterator would copy each rule, and this is much of start-up.
		if rule := &s.rules[i]; (field == "") == (len(rule.Fields) == 0) && rule.Type == t && (field == "" || slices.Contains(rule.Fields, field)) {
			return rule
		}
	}
	return nil
}

func (s *Schema) planFor(t reflect.Type) *plan {
	if known, found := s.plans.Load(t); found {
		return known.(*plan)
	}
	known, _ := s.plans.LoadOrStore(t, (&planner{s, map[reflect.Type]*plan{}}).plan(t))
	return known.(*plan)
}

func unwalkable(t reflect.Type) string {
	return fmt.Sprintf("a %v has no key; give the field that holds it a rule", t)
}
