package spec

import (
	"floyd/internal/ctype"
	"floyd/internal/spec/layout"
	"floyd/internal/syntax/annotation"
)

// An object is the memory that one "|->" describes.
type object struct {
	address builder
	parts   []layout.Part
	isFixed bool
	// blockSize is the size of the malloced object, or -1 if there is no right to free it.
	blockSize int64
}

// layOut matches the right side of a "|->" with the C type of its left side.
func (c *checker) layOut(e *annotation.Expr) *object {
	left, content := e.Args[0], e.Args[1]
	isList := content.Op == annotation.Sequence
	at, isPartOfMore := c.describedPlace(left, isList)
	size := c.sizeOfType(left.Site, at.ctype)
	if isList && !isPartOfMore && isListOfObjects(at.ctype, content) {
		at.ctype, size = ctype.ArrayOf(at.ctype, int64(len(content.Args))), size*int64(len(content.Args))
	}
	if !isList || isPartOfMore {
		size = -1
	}
	parts, problem := layout.Parts(layout.Slot{Type: at.ctype, Padding: at.padding, Packing: at.packing}, content, c.fieldsOf)
	if problem != nil {
		panic(problem)
	}
	return &object{address: at.address, parts: parts, isFixed: at.isFixed, blockSize: size}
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
