package logic_test

import (
	"reflect"
	"testing"

	"floyd/internal/diag"
	"floyd/internal/logic"
	"floyd/internal/term"
)

// fill gives every pointer and slice under a value one element, and every site the token. It counts the sites.
// Those of a pattern get the token 7.
func fill(t *testing.T, value reflect.Value, token int32) (sites int) {
	t.Helper()
	switch at := value.Addr().Interface().(type) {
	case *diag.Site:
		*at = diag.Site{Fragment: &diag.Fragment{Name: "function f"}, Token: token, Part: 3}
		return 1
	case **logic.Pattern:
		*at = &logic.Pattern{Cases: []logic.Case{{Facts: make([]logic.Fact, 1)}}}
		fill(t, reflect.ValueOf(&(*at).Cases[0].Facts[0]).Elem(), 7)
		return 0
	case **term.Term:
		return 0
	}
	switch value.Kind() {
	case reflect.Struct:
		for i := range value.NumField() {
			sites += fill(t, value.Field(i), token)
		}
	case reflect.Pointer:
		value.Set(reflect.New(value.Type().Elem()))
		return fill(t, value.Elem(), token)
	case reflect.Slice:
		value.Set(reflect.MakeSlice(value.Type(), 1, 1))
		return fill(t, value.Index(0), token)
	case reflect.Array, reflect.Map, reflect.Interface, reflect.Func:
		t.Fatalf("a %v may hide a site", value.Type())
	}
	return sites
}

func filled(t *testing.T, token int32) *logic.Assertion {
	t.Helper()
	var assertion logic.Assertion
	if fill(t, reflect.ValueOf(&assertion).Elem(), token) == 0 {
		t.Fatal("an assertion has no site")
	}
	return &assertion
}

func TestMovedMovesEverySiteOfACopy(t *testing.T) {
	original := filled(t, 10)
	if moved := original.Moved(-4); !reflect.DeepEqual(moved, filled(t, 6)) {
		t.Errorf("a site was missed in %+v", moved)
	}
	if !reflect.DeepEqual(original, filled(t, 10)) {
		t.Errorf("the original became %+v", original)
	}
}

func TestMovedLeavesWhatHasNoPlace(t *testing.T) {
	if moved := new(logic.Assertion).Moved(5); !reflect.DeepEqual(moved, new(logic.Assertion)) {
		t.Errorf("the empty assertion became %+v", moved)
	}
}

func TestAUseHasNoSiteToMove(t *testing.T) {
	if sites := fill(t, reflect.ValueOf(new(logic.Use)).Elem(), 1); sites > 0 {
		t.Errorf("a use has %d sites, so it needs a Moved", sites)
	}
}
