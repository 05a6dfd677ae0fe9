package initial

import (
	"floyd/internal/ctype"
	"floyd/internal/lower/declare"
	"floyd/internal/lower/literal"
	"floyd/internal/syntax"
)

// Expressions answers what a walk asks about the values.
type Expressions interface {
	// PeekType returns the type of an expression, and neither reports its errors nor declares its names.
	PeekType(syntax.Expr) *ctype.Type
	// HasEffects and Refuse are as in declare.Expressions.
	HasEffects(syntax.Expr) bool
	Refuse(at syntax.Node, feature string)
	// MayRepeat reports whether a range of designators may cover so many further elements, and an error if not.
	MayRepeat(at syntax.Node, count int64) bool
}

// An Object is what an initialiser is for.
type Object struct {
	// Type is an array, a struct or a union.
	Type   *ctype.Type
	Static bool
}

type walker struct {
	*declare.Checker
	Expressions
	Static bool
	root   *node
	// given are the expressions so far.
	given []syntax.Expr
	// repeats and overrides are set once one of them may have several targets, or none.
	repeats, overrides bool
	// lost is set when an error or a refusal makes it unknown where a value goes.
	lost bool
}

// Walk checks the initialiser of an object, all but the expressions in it.
func Walk(checker *declare.Checker, expressions Expressions, object Object, initializer syntax.Expr) Plan {
	w := &walker{Checker: checker, Expressions: expressions, Static: object.Static, root: &node{Subobject: Subobject{Type: object.Type}}}
	switch _, isList := initializer.(*syntax.InitList); {
	case isList, takesText(object.Type, initializer):
		w.fill(w.root, initializer)
	case object.Type.Kind == ctype.Array:
		w.Errorf(initializer, "the initialiser of an array must be in braces, or be a string that fits its elements")
		w.lost = true
	default:
		w.giveWhole(w.root, initializer)
	}
	return w.plan(w.root)
}

func isAggregate(typ *ctype.Type) bool { return typ.Kind == ctype.Array || typ.Record != nil }

// takesText holds for any array of integers, as in gcc, so a string of the wrong kind is an error and not a pointer.
func takesText(typ *ctype.Type, e syntax.Expr) bool {
	_, isString := e.(*syntax.StringLit)
	return isString && typ.Kind == ctype.Array && typ.Elem.Kind == ctype.Integer
}

// isAllZero reports whether a list is {} or {0}.
func isAllZero(list *syntax.InitList) bool {
	if len(list.Items) != 1 {
		return len(list.Items) == 0
	}
	number, isNumber := list.Items[0].Value.(*syntax.NumberLit)
	return isNumber && number.Text == "0" && len(list.Items[0].Designators) == 0
}

// fill initialises a whole subobject by a list or a string.
func (w *walker) fill(n *node, initializer syntax.Expr) {
	w.replace(n)
	list, isList := initializer.(*syntax.InitList)
	switch {
	case n.Type.UnknownLayout() != "":
		w.Refuse(initializer, n.Type.UnknownLayout())
	case !isList:
		w.fillWithText(n, initializer.(*syntax.StringLit))
	case len(list.Items) > 0 && len(list.Items[0].Designators) == 0 && takesText(n.Type, list.Items[0].Value):
		if w.fill(n, list.Items[0].Value); len(list.Items) > 1 {
			w.Errorf(list.Items[1].Value, "nothing can follow the string that initialises '%s'", n.Type)
		}
	case isAggregate(n.Type):
		w.fillWithList(n, list)
		n.isZeroed = isAllZero(list)
	case n.Type.Kind != ctype.Unmodelled || n.Type.IsBitField():
		w.give(n, list)
	case !isAllZero(list):
		w.Refuse(list, n.Type.Feature())
	}
}

func (w *walker) fillWithText(n *node, written *syntax.StringLit) {
	text, err := literal.String(w.File.Target, written.Parts)
	elem, count := n.Type.Elem, int64(len(text.Units))
	switch {
	case err != nil:
		w.Errorf(written, "%v", err)
	case elem.Rank != text.Elem.Rank || elem.Size() > 1 && elem.Scalar != text.Elem.Scalar:
		w.Errorf(written, "a string of '%s' cannot initialise an array of '%s'", text.Elem, elem.Unqualified())
	case n.Type.Length >= 0 && count > n.Type.Length:
		w.Errorf(written, "this string is too long for '%s'", n.Type)
	default:
		n.text = &Text{text, written, Subobject{Type: elem, Offset: n.Offset, InUnion: n.InUnion}}
	}
	n.length = count + 1
}

func (w *walker) fillWithList(n *node, list *syntax.InitList) {
	at := cursor{{whole: n}}
	for _, item := range list.Items {
		if len(item.Designators) > 0 {
			at = w.placeDesignated(at[:1], item.Designators, item.Value)
		} else if at = at.settled(); !at.last().isExhausted() {
			at = w.place(at, item.Value)
		} else if at = nil; !w.lost {
			w.Errorf(item.Value, "there are more values than '%s' has room for", n.Type)
		}
		if at == nil {
			w.lost = true
			return
		}
		at.last().advance()
	}
}

// place initialises the cursor's subobject or, since braces may be left out, its first member that fits.
// It returns the cursor at that one, or nil after an error.
func (w *walker) place(at cursor, initializer syntax.Expr) cursor {
	_, isList := initializer.(*syntax.InitList)
	var typ *ctype.Type
	for {
		n := w.member(*at.last())
		if typ == nil && n.Type.Record != nil && !isList {
			if typ = w.PeekType(initializer); declare.IsUnknown(typ) {
				w.Refuse(initializer, typ.Feature())
				w.lost = true
			}
		}
		switch inner := (level{whole: n}); {
		case !w.mayHaveElements(at, n, initializer):
			return nil
		case isList, takesText(n.Type, initializer):
			w.fill(n, initializer)
		case n.Type.Record != nil && n.Type.Record == typ.Record:
			w.giveWhole(n, initializer)
		case isAggregate(n.Type) && !inner.isExhausted():
			at = append(at, inner)
			continue
		default:
			w.give(n, initializer)
		}
		return at
	}
}

// mayHaveElements reports an error for a flexible array member, other than the one of a static variable's own struct.
func (w *walker) mayHaveElements(at cursor, n *node, initializer syntax.Node) bool {
	if n.Type.IsComplete() || w.Static && at.last().whole == w.root {
		return true
	}
	w.Errorf(initializer, "a flexible array member can be initialised only as the last member of a static variable")
	return false
}

// giveWhole takes the fields of a static compound literal straight to their place, since a static initialiser cannot read memory.
func (w *walker) giveWhole(n *node, value syntax.Expr) {
	if compound, isCompound := value.(*syntax.CompoundLit); isCompound && w.Static && w.PeekType(value).Record == n.Type.Record {
		w.fill(n, compound.Init)
	} else {
		w.give(n, value)
	}
}

func (w *walker) give(n *node, value syntax.Expr) {
	w.replace(n)
	n.value, w.given = value, append(w.given, value)
}
