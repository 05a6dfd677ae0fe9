package keytest

import (
	"fmt"
	"reflect"
	"slices"
	"testing"

	"floyd/internal/key"
	"floyd/internal/term"
)

// Check fails the test for each flaw that Flaws finds.
func Check[T any](t *testing.T, schema *key.Schema, keyOf func(*T) key.Key) {
	t.Helper()
	flaws, changed := Flaws(schema, keyOf)
	for _, flaw := range flaws {
		t.Error(flaw)
	}
	t.Logf("%d fields change the key", changed)
}

// Flaws lists the rules that name no field, and the fields that T leads to which neither change
// the key nor are exempt. It counts those that do change it. KeyOf may set the fields that are exempt.
func Flaws[T any](schema *key.Schema, keyOf func(*T) key.Key) (flaws []string, changed int) {
	c := &checker{rules: schema.Rules(), due: map[field]bool{}, seen: map[reflect.Type]bool{}, variants: 1}
	c.discover(reflect.TypeFor[T]())
	all := len(c.due)
	for variant := range c.variants {
		value := Make[T](schema, variant)
		c.keyOf = func() key.Key { return keyOf(value) }
		if c.original = c.keyOf(); c.original != c.keyOf() {
			return []string{"one value has two keys"}, 0
		}
		c.change(reflect.ValueOf(value).Elem(), nil)
	}
	flaws = c.rules.flaws()
	for missed := range c.due {
		flaws = append(flaws, fmt.Sprintf("%v.%s is not in the key, and no rule argues it out", missed.of, missed.name))
	}
	slices.Sort(flaws)
	return flaws, all - len(c.due)
}

type field struct {
	of   reflect.Type
	name string
}

type checker struct {
	rules exemptions
	// due holds the fields that no change has shown to be in the key.
	due  map[field]bool
	seen map[reflect.Type]bool
	// variants is the most implementations that an interface has.
	variants int

	keyOf    func() key.Key
	original key.Key
}

func (c *checker) discover(t reflect.Type) {
	if t == termType || c.seen[t] || c.rules.excuse(t, "") {
		return
	}
	switch c.seen[t] = true; t.Kind() {
	case reflect.Map:
		c.discover(t.Key())
		c.discover(t.Elem())
	case reflect.Pointer, reflect.Slice, reflect.Array:
		c.discover(t.Elem())
	case reflect.Interface:
		kinds := Implementations(t)
		c.variants = max(c.variants, len(kinds))
		for _, kind := range kinds {
			c.discover(kind)
		}
	case reflect.Struct:
		for each := range t.Fields() {
			if !c.rules.excuse(t, each.Name) && !c.rules.omit(each.Type, "") && each.Type.Size() > 0 {
				c.due[field{t, each.Name}] = true
				c.discover(each.Type)
			}
		}
	}
}

// change alters each part of a value in turn. Way lists the fields that lead to it.
func (c *checker) change(value reflect.Value, way []field) {
	t := value.Type()
	value = settable(value)
	if slices.ContainsFunc(way, func(step field) bool { return c.due[step] }) && c.isNoticed(value) {
		for _, step := range way {
			delete(c.due, step)
		}
	}
	switch t.Kind() {
	case reflect.Struct:
		for each, held := range value.Fields() {
			// An omitted number may still be what a reference to its struct goes by.
			if !c.rules.omit(t, each.Name) || held.CanInt() {
				c.change(held, append(way, field{t, each.Name}))
			}
		}
	case reflect.Slice, reflect.Array:
		for i := range value.Len() {
			c.change(value.Index(i), way)
		}
	case reflect.Interface, reflect.Pointer:
		if t.Kind() == reflect.Interface {
			value = value.Elem()
		}
		if t != termType && value.IsValid() && !value.IsNil() {
			c.change(value.Elem(), way)
		}
	case reflect.Map:
		c.changeEntry(value, way)
	}
}

// changeEntry alters the one entry of a map, which cannot be done in place.
func (c *checker) changeEntry(value reflect.Value, way []field) {
	for _, at := range value.MapKeys() {
		index, held, keyOf := reflect.New(at.Type()).Elem(), reflect.New(value.Type().Elem()).Elem(), c.keyOf
		index.Set(at)
		held.Set(value.MapIndex(at))
		store := func() { value.Clear(); value.SetMapIndex(index, held) }
		c.keyOf = func() key.Key { store(); return keyOf() }
		c.change(index, way)
		c.change(held, way)
		c.keyOf = keyOf
		store()
	}
}

// isNoticed gives a value another for a moment, and reports whether that gives another key.
func (c *checker) isNoticed(value reflect.Value) bool {
	saved := reflect.New(value.Type()).Elem()
	saved.Set(value)
	defer value.Set(saved)
	defer func() { _ = recover() }() // The change made no sense, such as a block without an exit, and shows nothing.
	switch {
	case value.Type() == termType:
		value.Set(reflect.ValueOf(term.Var("other", 1, term.IntSort)))
	case value.CanInt():
		value.SetInt(value.Int() + 1)
	case value.CanUint():
		value.SetUint(value.Uint() + 1)
	case value.CanFloat():
		value.SetFloat(value.Float() + 1)
	case value.Kind() == reflect.Bool:
		value.SetBool(!value.Bool())
	case value.Kind() == reflect.String:
		value.SetString(value.String() + "x")
	case value.Kind() == reflect.Struct:
		return false
	default:
		value.SetZero()
	}
	return c.keyOf() != c.original
}

type exemptions []key.Rule

// about returns the rule that holds for a field or, given "", for a whole type.
func (rules exemptions) about(t reflect.Type, name string) (key.Rule, bool) {
	for _, rule := range slices.Backward(rules) {
		if rule.Type == t && (slices.Contains(rule.Fields, name) || name == "" && rule.Fields == nil) {
			return rule, true
		}
	}
	return key.Rule{}, false
}

func (rules exemptions) excuse(t reflect.Type, name string) bool {
	rule, _ := rules.about(t, name)
	return rule.Reason != ""
}

func (rules exemptions) omit(t reflect.Type, name string) bool {
	rule, found := rules.about(t, name)
	return found && rule.Omits()
}

func (rules exemptions) flaws() (flaws []string) {
	for _, rule := range rules {
		if rule.Omits() && rule.Reason == "" {
			flaws = append(flaws, fmt.Sprintf("a rule about %v gives no reason", rule.Type))
		}
		for _, name := range rule.Fields {
			if found, exists := rule.Type.FieldByName(name); !exists || len(found.Index) > 1 {
				flaws = append(flaws, fmt.Sprintf("a rule names %v.%s, which does not exist", rule.Type, name))
			}
		}
	}
	return flaws
}
