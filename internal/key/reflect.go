package key

import (
	"reflect"
	"unsafe"
)

// mayLeadTo reports whether a value of a type may directly hold or point to a part whose type is wanted.
// An interface may hold any. The field is "" for a part that is not a struct's.
func mayLeadTo(t reflect.Type, isWanted func(part reflect.Type, field string) bool) bool {
	switch t.Kind() {
	case reflect.Interface:
		return true
	case reflect.Map:
		return isWanted(t.Key(), "") || isWanted(t.Elem(), "")
	case reflect.Pointer, reflect.Slice, reflect.Array:
		return isWanted(t.Elem(), "")
	case reflect.Struct:
		for field := range t.Fields() {
			if isWanted(field.Type, field.Name) {
				return true
			}
		}
	}
	return false
}

func addressOfCopy(value reflect.Value) unsafe.Pointer {
	copied := reflect.New(value.Type())
	copied.Elem().Set(value)
	return copied.UnsafePointer()
}
