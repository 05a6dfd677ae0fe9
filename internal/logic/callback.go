package logic

import (
	"iter"
	"slices"
	"strconv"
	"strings"

	"floyd/internal/ctype"
	"floyd/internal/diag"
	"floyd/internal/term"
)

// A contract on the type of a function pointer is held to by value, since C has many ways round a type. That a pointer
// meets one is a fact, which comes only from a proof about the function, or from an annotation that others must match.

// A Callback is a pointer whose type has a contract.
type Callback struct {
	// Contract is the name that the type gives it.
	Contract string
	Pointer  *term.Term
}

// ContractOf returns the name of the contract of a type, which may be nil, or "".
func ContractOf(t *ctype.Type) string {
	if t == nil || t.Kind != ctype.Pointer || t.Elem.Kind != ctype.Function {
		return ""
	}
	return t.Elem.Signature.Contract
}

// TitleOf returns the name of a pointer's contract as a message gives it.
func TitleOf(contract string) string { return strings.TrimPrefix(contract, "*") }

// Meets returns the formula that says that the pointer leads to a function which meets the contract.
func (c Callback) Meets() *term.Term {
	// A model picks integers for what is unspecified, and 0 where it has no reason to pick another.
	return term.Eq(term.Unspecified("breaches of "+c.Contract, term.IntSort, c.Pointer), term.Int(0))
}

// IsValid returns the formula that says that the pointer is null or meets the contract.
func (c Callback) IsValid() *term.Term { return term.Or(term.Eq(c.Pointer, term.Int(0)), c.Meets()) }

func (c Callback) fact(formula *term.Term, text string, site diag.Site) Fact {
	return Fact{Formula: formula, Text: text + " is null or meets the contract of " + TitleOf(c.Contract), Site: site}
}

// AddCallback adds what goes without saying of a pointer, which the user has written as text.
func (a *Assertion) AddCallback(callback Callback, text string, site diag.Site) {
	a.Callbacks, a.Facts = append(a.Callbacks, callback), append(a.Facts, callback.fact(callback.IsValid(), text, site))
}

// AddCallbacksIn adds what goes without saying of the content of a Cell or an Array, whose scalars have a type.
func (a *Assertion) AddCallbacksIn(atom Atom, scalar *ctype.Type) {
	switch contract := ContractOf(scalar); {
	case contract == "" || atom.Content == nil:
	case atom.Kind == Cell:
		a.AddCallback(Callback{contract, atom.Content}, "the pointer in "+atom.Text, atom.Site)
	default:
		index := term.Var("index#", 0, term.IntSort)
		each := Callback{contract, term.Nth(atom.Content, index)}
		isInside := term.And(term.Le(term.Int(0), index), term.Lt(index, atom.Count))
		a.Facts = append(a.Facts, each.fact(term.Forall([]*term.Term{index}, term.Implies(isInside, each.IsValid())), "each pointer in "+atom.Text, atom.Site))
	}
}

// AddCallbacksOf adds what goes without saying of a parameter or of the result, which whole reads.
func (a *Assertion) AddCallbacksOf(name string, t *ctype.Type, whole Reading) {
	if !holdsCallback(t) {
		return
	}
	for leaf := range t.Leaves() {
		contract := ContractOf(leaf.Type)
		if contract == "" {
			continue
		}
		reading, text := whole, name
		if reading.Offset, reading.Scalar = leaf.Offset, leaf.Type.Scalar; leaf.Path != "" {
			if text += "." + leaf.Path; whole.Kind == EntryValue {
				reading.Kind = EntryMember
			}
		}
		a.AddCallback(Callback{contract, a.variableFor(text, reading)}, text, a.Site)
	}
}

// CallbacksIn yields the offset and the contract of each callback in a value of some type, which may be nil.
func CallbacksIn(t *ctype.Type) iter.Seq2[int64, string] {
	return func(yield func(int64, string) bool) { yieldCallbacks(t, 0, yield) }
}

func yieldCallbacks(t *ctype.Type, offset int64, yield func(int64, string) bool) (goesOn bool) {
	switch {
	case !holdsCallback(t):
		return true
	case t.Kind == ctype.Array:
		for i := range t.Length {
			if !yieldCallbacks(t.Elem, offset+i*t.Elem.Size(), yield) {
				return false
			}
		}
		return true
	case t.Kind == ctype.Struct:
		return !slices.ContainsFunc(t.Record.Fields, func(field ctype.Field) bool { return !yieldCallbacks(field.Type, offset+field.Offset, yield) })
	default:
		return yield(offset, ContractOf(t))
	}
}

// holdsCallback passes over unions, which may hold another member.
func holdsCallback(t *ctype.Type) bool {
	switch {
	case t == nil || t.IsUnion():
		return false
	case t.Kind == ctype.Array:
		return holdsCallback(t.Elem)
	case t.Kind == ctype.Struct:
		return slices.ContainsFunc(t.Record.Fields, func(field ctype.Field) bool { return holdsCallback(field.Type) })
	}
	return ContractOf(t) != ""
}

// variableFor returns the variable of a contract's reading, which it adds unless it is there.
func (a *Assertion) variableFor(name string, reading Reading) *term.Term {
	for _, known := range a.Readings {
		if known.Kind == CurrentValue {
			known.Kind = EntryValue
		}
		if known.Kind == reading.Kind && known.Slot == reading.Slot && known.Offset == reading.Offset && known.Scalar == reading.Scalar {
			return known.Variable
		}
	}
	reading.Variable = term.Var(name+"#"+strconv.Itoa(len(a.Readings)), 0, term.IntSort)
	a.Readings = append(a.Readings, reading)
	return reading.Variable
}

// TakesCallbacksForGranted reports whether a precondition gives callbacks, and says nothing of its own about any.
// The function may then call one without a test for null, and its callers answer for that.
func (a *Assertion) TakesCallbacksForGranted() bool {
	return len(a.Callbacks) > 0 && !slices.ContainsFunc(a.Facts, func(fact Fact) bool {
		isImplied, mentions := false, false
		for _, each := range a.Callbacks {
			isImplied = isImplied || term.Same(fact.Formula, each.IsValid())
			mentions = mentions || each.Pointer.Op() == term.OpVar && term.Contains(fact.Formula, each.Pointer)
		}
		return mentions && !isImplied
	})
}
