package key

import (
	"reflect"
	"sync"
	"unsafe"

	"floyd/internal/term"
)

// Rename returns a value with each of its terms replaced, however deep it lies. No schema exempts one.
// The result shares with the original only the parts that cannot hold a term.
func Rename[T any](value T, replace func(*term.Term) *term.Term) T {
	(&renamer{replace: replace}).rename(reflect.ValueOf(&value).Elem())
	return value
}

// EachTerm visits the terms that Rename would replace.
func EachTerm[T any](value T, visit func(*term.Term)) {
	Rename(value, func(t *term.Term) *term.Term { visit(t); return t })
}

type renamer struct {
	replace func(*term.Term) *term.Term
	// copies keeps pointers that were equal equal.
	copies map[original]reflect.Value
}

type original struct {
	to unsafe.Pointer
	of reflect.Type
}

// rename changes an addressable value in place, and copies whatever it leads to first.
func (r *renamer) rename(value reflect.Value) {
	t := value.Type()
	if t == termType {
		if held := (**term.Term)(value.Addr().UnsafePointer()); *held != nil {
			*held = r.replace(*held)
		}
		return
	}
	if !mayHoldTerm(t) || t.Kind() != reflect.Struct && value.IsZero() {
		return
	}
	value = reflect.NewAt(t, value.Addr().UnsafePointer()).Elem() // which may be set, though it is not exported
	switch t.Kind() {
	case reflect.Struct:
		for i := range t.NumField() {
			r.rename(value.Field(i))
		}
	case reflect.Slice:
		value.Set(reflect.AppendSlice(reflect.MakeSlice(t, 0, value.Len()), value))
		fallthrough
	case reflect.Array:
		for i := range value.Len() {
			r.rename(value.Index(i))
		}
	case reflect.Pointer:
		value.Set(r.pointer(value))
	case reflect.Interface:
		value.Set(r.renamed(value.Elem()))
	case reflect.Map:
		entries := reflect.MakeMap(t)
		for key, held := range value.Seq2() {
			entries.SetMapIndex(r.renamed(key), r.renamed(held))
		}
		value.Set(entries)
	}
}

func (r *renamer) renamed(value reflect.Value) reflect.Value {
	copied := reflect.NewAt(value.Type(), addressOfCopy(value)).Elem()
	r.rename(copied)
	return copied
}

func (r *renamer) pointer(value reflect.Value) reflect.Value {
	from := original{value.UnsafePointer(), value.Type()}
	copied, known := r.copies[from]
	if !known {
		if r.copies == nil {
			r.copies = map[original]reflect.Value{}
		}
		copied = reflect.NewAt(from.of.Elem(), addressOfCopy(value.Elem()))
		r.copies[from] = copied
		r.rename(copied.Elem())
	}
	return copied
}

var termHolders sync.Map

func mayHoldTerm(t reflect.Type) bool {
	if t.Kind() < reflect.Array {
		return false
	}
	holds, known := termHolders.Load(t)
	if !known {
		holds, _ = termHolders.LoadOrStore(t, leadsToTerm(t, map[reflect.Type]bool{}))
	}
	return holds.(bool)
}

func leadsToTerm(t reflect.Type, seen map[reflect.Type]bool) bool {
	if t == termType || seen[t] {
		return t == termType
	}
	seen[t] = true
	return mayLeadTo(t, func(part reflect.Type, _ string) bool { return leadsToTerm(part, seen) })
}
