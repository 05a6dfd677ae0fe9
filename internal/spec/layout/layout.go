// Package layout matches the content that an annotation gives an object, such as [1, [a, _]], with the object's C type.
package layout

import (
	"cmp"
	"fmt"
	"slices"

	"floyd/internal/ctype"
	"floyd/internal/diag"
	"floyd/internal/logic"
	"floyd/internal/syntax/annotation"
	"floyd/internal/term"
)

// A Slot is the room that a value of some type has in an object.
type Slot struct {
	Type   *ctype.Type
	Offset int64
	// Padding counts the unused bytes after a field.
	Padding int64
	// Packing, unless it is 0, is all the alignment that the structs around the slot give it.
	Packing int64
}

// A Part is a Cell or an Array of an object. Its type is that of one scalar, but an Array without content holds the bare bytes of any type.
type Part struct {
	Slot
	Kind  logic.AtomKind
	count int64
	// Content is nil for "_".
	Content *annotation.Expr
}

// Atom returns the part's, without its content, in an object that starts at an address.
func (p Part) Atom(start *term.Term) logic.Atom {
	atom := logic.Atom{
		Kind: p.Kind, Address: term.Add(start, term.Int(p.Offset)), Scalar: p.Type.Scalar,
		Padding: p.Padding, Align: Alignment(p.Type, p.Packing), Volatile: p.Type.Volatile,
	}
	if p.Kind == logic.Array {
		if atom.Count = term.Int(p.count); p.Content == nil {
			atom.Scalar, atom.Volatile = ctype.Uint8, p.Type.HasVolatile()
		}
	}
	return atom
}

// Packing returns that of a field's slot, given that of its struct's.
func Packing(record *ctype.Record, field ctype.Field, outer int64) int64 {
	both := min(record.Align, cmp.Or(outer, record.Align)) | field.Offset
	if given := both & -both; given < field.Type.Align() {
		return given
	}
	return 0
}

// Alignment returns what the address of a slot is a multiple of.
func Alignment(t *ctype.Type, packing int64) int64 {
	return min(t.Align(), cmp.Or(packing, t.Align()))
}

// Parts lays out the content of a slot and the padding after it, by rising offset. FieldsOf gives the order in which [a, b] lists a struct's fields.
func Parts(whole Slot, content *annotation.Expr, fieldsOf func(*ctype.Record) []ctype.Field) ([]Part, *diag.Finding) {
	o := object{fieldsOf: fieldsOf}
	o.add(whole, content)
	slices.SortStableFunc(o.parts, func(a, b Part) int { return cmp.Compare(a.Offset, b.Offset) })
	return o.parts, o.problem
}

// An object collects parts, and the first problem with them.
type object struct {
	fieldsOf func(*ctype.Record) []ctype.Field
	parts    []Part
	problem  *diag.Finding
}

func (o *object) fail(site diag.Site, format string, args ...any) {
	o.problem = cmp.Or(o.problem, &diag.Finding{Code: diag.Type, Site: site, Message: fmt.Sprintf(format, args...)})
}

// Unmodelled returns the refusal of a type whose values an annotation cannot speak of.
func Unmodelled(site diag.Site, t *ctype.Type) *diag.Finding {
	return &diag.Finding{Code: diag.Unsupported, Site: site, Message: t.Feature() + " is not supported"}
}

func (o *object) add(slot Slot, content *annotation.Expr) {
	isOpaque, isList := content.Op == annotation.Wildcard, content.Op == annotation.Sequence
	switch t := slot.Type; {
	case t.IsScalar() && isOpaque:
		o.parts = append(o.parts, Part{Slot: slot, Kind: logic.Cell})
	case t.IsScalar():
		o.parts = append(o.parts, Part{Slot: slot, Kind: logic.Cell, Content: content})
	case isOpaque:
		o.addBytes(slot, t.Size()+slot.Padding)
	case t.Kind == ctype.Struct && isList:
		o.addFields(slot, content)
	case t.Kind == ctype.Array && isList && int64(len(content.Args)) != t.Length:
		o.fail(content.Site, "'%s' has %s, not %d", t, diag.Counted(int(t.Length), "element"), len(content.Args))
	case t.Kind == ctype.Array && isList:
		for i, item := range content.Args {
			o.add(Slot{Type: t.Elem, Offset: slot.Offset + int64(i)*t.Elem.Size(), Packing: slot.Packing}, item)
		}
		o.addPadding(slot)
	case t.Kind == ctype.Array && t.Elem.IsScalar() && t.Length >= 0:
		o.parts = append(o.parts, Part{Slot{Type: t.Elem, Offset: slot.Offset, Packing: slot.Packing}, logic.Array, t.Length, content})
		o.addPadding(slot)
	case t.Kind == ctype.Unmodelled:
		o.problem = cmp.Or(o.problem, Unmodelled(content.Site, t))
	default:
		o.fail(content.Site, "'%s' is one value, but this is a '%s'; list its parts, as in [a, b]", content.Text(), t)
	}
}

// addBytes adds bytes that may hold anything, from the start of a slot.
func (o *object) addBytes(slot Slot, count int64) {
	if slot.Padding = 0; count > 0 {
		o.parts = append(o.parts, Part{Slot: slot, Kind: logic.Array, count: count})
	}
}

func (o *object) addPadding(after Slot) {
	o.addBytes(Slot{Type: ctype.VoidType, Offset: after.Offset + after.Type.Size()}, after.Padding)
}

// addFields lays out [a, b] for a struct. The fields of an inner struct need no brackets of their own.
func (o *object) addFields(whole Slot, list *annotation.Expr) {
	slots := o.slotsOf(whole, list.Site)
	written := len(slots)
	for len(slots) < len(list.Args) {
		inner := slices.IndexFunc(slots, func(slot Slot) bool { return slot.Type.Kind == ctype.Struct && !slot.Type.Record.Union })
		if inner < 0 {
			break
		}
		slots = slices.Replace(slots, inner, inner+1, o.slotsOf(slots[inner], list.Site)...)
	}
	if len(slots) != len(list.Args) {
		o.fail(list.Site, "'%s' has %s, not %d", whole.Type.Record, diag.Counted(written, "field"), len(list.Args))
		return
	}
	for i, slot := range slots {
		o.add(slot, list.Args[i])
	}
}

// slotsOf returns one for each field of a struct.
func (o *object) slotsOf(whole Slot, site diag.Site) (slots []Slot) {
	record := whole.Type.Record
	if record.Union {
		o.fail(site, "the members of '%s' share their memory; describe one of them, as in 'p->member |-> v', or write '_'", record)
	}
	for _, field := range o.fieldsOf(record) {
		if field.Type.IsBitField() { // Bit-fields share their bytes.
			o.problem = cmp.Or(o.problem, Unmodelled(site, field.Type))
		}
		slots = append(slots, Slot{
			Type: field.Type.Qualified(false, whole.Type.Volatile), Offset: whole.Offset + field.Offset,
			Padding: record.PaddingAfter(field, whole.Padding), Packing: Packing(record, field, whole.Packing),
		})
	}
	return slots
}
