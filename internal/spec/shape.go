package spec

import (
	"slices"

	"floyd/internal/ctype"
	"floyd/internal/logic/sorts"
	"floyd/internal/syntax/annotation"
)

// shaped is a struct as a pattern with a shape sees it.
type shaped struct {
	record *ctype.Record
	// fields are in the order of the shape's roles, and have their names.
	fields []ctype.Field
}

// fieldsOf returns a struct's fields in the order in which [a, b] lists them.
func (c *checker) fieldsOf(record *ctype.Record) []ctype.Field {
	if c.shaped != nil && c.shaped.record == record {
		return c.shaped.fields
	}
	return record.Fields
}

// shapeIndex returns the index of the pattern's parameter that has a shape, or -1.
func (d *definition) shapeIndex() int {
	return slices.IndexFunc(d.Syntax().Params, func(param annotation.Param) bool { return param.Shape != nil })
}

// nodeOf returns the struct that an instance's arguments point to, or nil if their types do not tell.
func (c *checker) nodeOf(e *annotation.Expr, pattern *definition) *ctype.Type {
	params := pattern.Syntax().Params
	shapeName := params[pattern.shapeIndex()].Name
	for i, param := range params {
		if param.Name != shapeName && param.TypeOf != shapeName || !c.hasType(e.Args[i]) {
			continue
		}
		switch t := c.expression(e.Args[i]).ctype; {
		case isPointer(t) && t.Elem.Kind == ctype.Struct:
			c.sizeOfType(e.Args[i].Site, t.Elem)
			return t.Elem
		case t != nil && (!isPointer(t) || t.Elem.Kind != ctype.Void):
			c.fail(e.Args[i].Site, "'%s' needs a pointer to a struct, not '%s'", e.Name, t)
		}
	}
	return nil
}

// nodeFor is nodeOf, falling back on the struct that the function last used the pattern for.
func (c *checker) nodeFor(e *annotation.Expr, pattern *definition) (node *ctype.Record) {
	if pointee := c.nodeOf(e, pattern); pointee != nil {
		node = pointee.Record
	}
	if c.scope != nil {
		if last := c.scope.nodes.get(e.Name); node == nil {
			node = last
		} else if node != last {
			c.scope.nodes = c.scope.nodes.with(e.Name, node)
		}
	}
	if node == nil {
		arg := e.Args[pattern.shapeIndex()]
		c.as(arg, sorts.Int)
		c.fail(arg.Site, "cannot tell which struct '%s' points to; cast it, as in '(struct node *) %[1]s'", arg.Text())
	}
	return node
}
