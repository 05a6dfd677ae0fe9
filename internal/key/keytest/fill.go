// Package keytest changes every field of a type by reflection, and demands a new key or an argued exemption.
package keytest

import (
	"reflect"
	"slices"
	"strings"
	"unsafe"

	"floyd/internal/key"
	"floyd/internal/term"
)

// Held is the term in every field of a made value.
var Held = term.Var("held", 1, term.IntSort)

var termType = reflect.TypeFor[*term.Term]()

// Make returns a value that has a part of every kind that it can have, but those that the schema omits.
// Numbers are 0, and lists have one item. The variant chooses what the interfaces hold.
func Make[T any](schema *key.Schema, variant int) *T {
	made := new(T)
	(&filler{schema.Rules(), variant, map[reflect.Type]int{}}).fill(reflect.ValueOf(made).Elem())
	return made
}

type filler struct {
	rules   exemptions
	variant int
	// open counts the values of each type that are being filled.
	open map[reflect.Type]int
}

func (f *filler) fill(value reflect.Value) {
	const deepest = 2
	t := value.Type()
	if f.rules.omit(t, "") || f.open[t] == deepest {
		return
	}
	f.open[t]++
	defer func() { f.open[t]-- }()
	switch value = settable(value); t.Kind() {
	case reflect.Pointer:
		if t == termType {
			value.Set(reflect.ValueOf(Held))
		} else {
			value.Set(f.made(t.Elem()).Addr())
		}
	case reflect.Struct:
		for field, held := range value.Fields() {
			if !f.rules.omit(t, field.Name) {
				f.fill(held)
			}
		}
	case reflect.Slice:
		value.Set(reflect.Append(value, f.made(t.Elem())))
	case reflect.Array:
		for i := range value.Len() {
			f.fill(value.Index(i))
		}
	case reflect.Map:
		value.Set(reflect.MakeMap(t))
		value.SetMapIndex(f.made(t.Key()), f.made(t.Elem()))
	case reflect.Interface:
		if kinds := Implementations(t); len(kinds) > 0 {
			value.Set(f.made(kinds[f.variant%len(kinds)]))
		}
	}
}

func (f *filler) made(t reflect.Type) reflect.Value {
	value := reflect.New(t).Elem()
	f.fill(value)
	return value
}

// settable lifts the guard on a field that is not exported.
func settable(value reflect.Value) reflect.Value {
	return reflect.NewAt(value.Type(), value.Addr().UnsafePointer()).Elem()
}

// typelinks lists the pointer types, among others, that are linked into the program. Package reflect has
// no public way to, and keeps this one for those who link to it.
//
//go:linkname typelinks reflect.typelinks
func typelinks() (sections []unsafe.Pointer, offsets [][]int32)

// Implementations finds the pointers that implement an interface, among the types of its own package.
func Implementations(of reflect.Type) []reflect.Type {
	var found []reflect.Type
	sections, offsets := typelinks()
	for i, section := range sections {
		for _, offset := range offsets[i] {
			var typed any
			*(*unsafe.Pointer)(unsafe.Pointer(&typed)) = unsafe.Add(section, offset)
			if t := reflect.TypeOf(typed); t.Kind() == reflect.Pointer && t.Elem().PkgPath() == of.PkgPath() && t.Implements(of) {
				found = append(found, t)
			}
		}
	}
	slices.SortFunc(found, func(left, right reflect.Type) int { return strings.Compare(left.String(), right.String()) })
	return found
}
