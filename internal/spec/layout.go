package spec

import (
	"cmp"
	"slices"

	"floyd/internal/ctype"
	"floyd/internal/diag"
	"floyd/internal/logic"
	"floyd/internal/syntax/annotation"
	"floyd/internal/term"
)

// An object is the memory that one "|->" describes.
type object struct {
	address builder
	parts   []part
	isFixed bool
	// blockSize is the size of the malloced object, or -1 if there is no right to free it.
	blockSize int64
}

// A part is a Cell or an Array of an object, or a slot that is still to be filled with those.
type part struct {
	kind            logic.AtomKind
	offset, padding int64
	// packing is as in place.
	packing int64
	// ctype is that of one scalar, and count their number in an Array. An Array without content holds the bare bytes of a ctype.
	ctype *ctype.Type
	count int64
	// content is nil for "_".
	content *annotation.Expr
}

// atom returns the part's, without its content, in an object that starts at an address.
func (p part) atom(start *term.Term) logic.Atom {
	atom := logic.Atom{
		Kind: p.kind, Address: term.Add(start, term.Int(p.offset)), Scalar: p.ctype.Scalar,
		Padding: p.padding, Align: alignmentOf(p.ctype, p.packing), Volatile: p.ctype.Volatile,
	}
	if p.kind == logic.Array {
		if atom.Count = term.Int(p.count); p.content == nil {
			atom.Scalar, atom.Volatile = ctype.Uint8, p.ctype.HasVolatile()
		}
	}
	return atom
}

// layOut matches the right side of a "|->" with the C type of its left side.
func (c *checker) layOut(e *annotation.Expr) *object {
	left, content := e.Args[0], e.Args[1]
	isList := content.Op == annotation.Sequence
	at, isPartOfMore := c.describedPlace(left, isList)
	size := c.sizeOfType(left.Site, at.ctype)
	laidOut := &object{address: at.address, isFixed: at.isFixed, blockSize: -1}
	if isList && !isPartOfMore && isListOfObjects(at.ctype, content) {
		at.ctype, size = ctype.ArrayOf(at.ctype, int64(len(content.Args))), size*int64(len(content.Args))
	}
	c.addParts(laidOut, part{ctype: at.ctype, padding: at.padding, packing: at.packing}, content)
	slices.SortStableFunc(laidOut.parts, func(a, b part) int { return cmp.Compare(a.offset, b.offset) })
	if isList && !isPartOfMore {
		laidOut.blockSize = size
	}
	return laidOut
}

// describedPlace returns the place that the left side of a "|->" stands for: p->f, s.f, a[i] and
// *p stand for themselves, and a pointer for its target. It also reports whether the place
// is plainly a variable or a field, and so not a malloced object.
func (c *checker) describedPlace(left *annotation.Expr, isList bool) (at place, isPartOfMore bool) {
	switch {
	case left.Op == annotation.AddressOf:
		operand := left.Args[0]
		at = c.place(operand)
		at.address = c.pointerTo(operand, at).build
		return at, operand.Op != annotation.Index && operand.Op != annotation.Dereference
	case c.isPlace(left):
		at = c.place(left)
		if isList && isPointer(at.ctype) {
			return c.target(left, c.load(left, at)), false
		}
		at.address = c.pointerTo(left, at).build
		return at, left.Op != annotation.Dereference
	}
	pointer := c.expression(left)
	if pointer.ctype != nil && !isPointer(pointer.ctype) && left.Op == annotation.Name {
		c.fail(left.Site, "'%s' is not a pointer; did you mean '&%[1]s'?", left.Name)
	}
	return c.target(left, pointer), false
}

func (c *checker) isPlace(e *annotation.Expr) bool {
	return e.Op == annotation.Arrow || e.Op == annotation.Member || e.Op == annotation.Dereference ||
		e.Op == annotation.Index || c.isAggregate(e)
}

// isListOfObjects tells the elements of a malloced array from the fields of one struct.
func isListOfObjects(t *ctype.Type, list *annotation.Expr) bool {
	if t.Kind != ctype.Struct {
		return true
	}
	fields := t.Record.Fields
	return len(list.Args) > 0 && list.Args[0].Op == annotation.Sequence && len(fields) > 0 && fields[0].Type.IsScalar()
}

// addParts lays out the content of a slot, with the padding that follows it.
func (c *checker) addParts(into *object, slot part, content *annotation.Expr) {
	isOpaque, isList := content.Op == annotation.Wildcard, content.Op == annotation.Sequence
	switch t := slot.ctype; {
	case t.IsScalar():
		if slot.kind = logic.Cell; !isOpaque {
			slot.content = content
		}
		into.parts = append(into.parts, slot)
	case isOpaque:
		into.addBytes(slot, t.Size()+slot.padding)
	case t.Kind == ctype.Struct && isList:
		c.addFields(into, slot, content)
	case t.Kind == ctype.Array && isList:
		if int64(len(content.Args)) != t.Length {
			c.fail(content.Site, "'%s' has %s, not %d", t, counted(int(t.Length), "element"), len(content.Args))
		}
		for i, item := range content.Args {
			c.addParts(into, part{ctype: t.Elem, offset: slot.offset + int64(i)*t.Elem.Size(), packing: slot.packing}, item)
		}
		into.addPadding(slot)
	case t.Kind == ctype.Array && t.Elem.IsScalar() && t.Length >= 0:
		into.parts = append(into.parts, part{kind: logic.Array, offset: slot.offset, packing: slot.packing, ctype: t.Elem, count: t.Length, content: content})
		into.addPadding(slot)
	case t.Kind == ctype.Unmodelled:
		c.failUnmodelled(content.Site, t)
	default:
		c.fail(content.Site, "'%s' is one value, but this is a '%s'; list its parts, as in [a, b]", content.Text(), t)
	}
}

// addBytes adds bytes that may hold anything, from the start of a slot.
func (o *object) addBytes(slot part, count int64) {
	if count > 0 {
		slot.kind, slot.count, slot.padding = logic.Array, count, 0
		o.parts = append(o.parts, slot)
	}
}

func (o *object) addPadding(after part) {
	o.addBytes(part{ctype: ctype.VoidType, offset: after.offset + after.ctype.Size()}, after.padding)
}

// addFields lays out [a, b] for a struct. The fields of an inner struct need no brackets of their own.
func (c *checker) addFields(into *object, whole part, list *annotation.Expr) {
	slots := c.slotsOf(whole, list.Site)
	written := len(slots)
	for len(slots) < len(list.Args) {
		inner := slices.IndexFunc(slots, func(slot part) bool { return slot.ctype.Kind == ctype.Struct && !slot.ctype.Record.Union })
		if inner < 0 {
			break
		}
		slots = slices.Replace(slots, inner, inner+1, c.slotsOf(slots[inner], list.Site)...)
	}
	if len(slots) != len(list.Args) {
		c.fail(list.Site, "'%s' has %s, not %d", whole.ctype.Record, counted(written, "field"), len(list.Args))
	}
	for i, slot := range slots {
		c.addParts(into, slot, list.Args[i])
	}
}

// slotsOf returns the type and the place of each field of a struct.
func (c *checker) slotsOf(whole part, site diag.Site) []part {
	record := whole.ctype.Record
	if record.Union {
		c.fail(site, "the members of '%s' share their memory; describe one of them, as in 'p->member |-> v', or write '_'", record)
	}
	var slots []part
	for _, field := range c.fieldsOf(record) {
		if field.Type.IsBitField() { // Bit-fields share their bytes.
			c.failUnmodelled(site, field.Type)
		}
		slots = append(slots, part{
			ctype: field.Type.Qualified(false, whole.ctype.Volatile), offset: whole.offset + field.Offset,
			padding: record.PaddingAfter(field, whole.padding), packing: packingOf(record, field, whole.packing),
		})
	}
	return slots
}
