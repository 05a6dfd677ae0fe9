package spec

import (
	"slices"
	"strings"

	"floyd/internal/ctype"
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
	return slices.IndexFunc(d.syntax().Params, func(param annotation.Param) bool { return param.Shape != nil })
}

// nodeOf returns the struct that an instance's arguments point to, or nil if their types do not tell.
func (c *checker) nodeOf(e *annotation.Expr, pattern *definition) *ctype.Type {
	params := pattern.syntax().Params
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
		c.as(arg, intSort)
		c.fail(arg.Site, "cannot tell which struct '%s' points to; cast it, as in '(struct node *) %[1]s'", arg.Text())
	}
	return node
}

// fitShape gives each role its field. Among the ways that the types allow it takes the one
// whose names fit best, and then the one closest to the order of the fields. It returns nil if there is none.
func fitShape(roles []annotation.Role, record *ctype.Record) *shaped {
	if len(roles) != len(record.Fields) {
		return nil
	}
	var best, chosen []int
	bestScore := -1
	var extend func(score int)
	extend = func(score int) {
		if len(chosen) == len(roles) {
			if score > bestScore {
				best, bestScore = slices.Clone(chosen), score
			}
			return
		}
		role := roles[len(chosen)]
		for i, field := range record.Fields {
			if !slices.Contains(chosen, i) && canPlay(field, role, record) {
				chosen = append(chosen, i)
				extend(score + likeness(field.Name, role.Names))
				chosen = chosen[:len(chosen)-1]
			}
		}
	}
	if extend(0); best == nil {
		return nil
	}
	fitted := &shaped{record: record}
	for role, index := range best {
		field := record.Fields[index]
		field.Name = roles[role].Names[0]
		fitted.fields = append(fitted.fields, field)
	}
	return fitted
}

func canPlay(field ctype.Field, role annotation.Role, record *ctype.Record) bool {
	switch role.Holds {
	case "integer":
		return field.Type.Kind == ctype.Integer
	case "pointer":
		return isPointer(field.Type)
	case "self":
		return isPointer(field.Type) && field.Type.Elem.Record == record
	default:
		return field.Type.IsScalar()
	}
}

// likeness scores a field's name: the same as a role's, holding it, or starting with its letter.
func likeness(field string, names []string) int {
	field = strings.ToLower(field)
	score := 0
	for _, name := range names {
		switch name = strings.ToLower(name); {
		case field == name:
			score = max(score, 4)
		case len(name) > 2 && strings.Contains(field, name):
			score = max(score, 3)
		case len(name) == 1 && strings.HasPrefix(field, name):
			score = max(score, 1)
		}
	}
	return score
}

// describeShape says what a struct must hold, for a message.
func describeShape(roles []annotation.Role) string {
	descriptions := map[string]string{
		"scalar": "an integer or a pointer", "integer": "an integer", "pointer": "a pointer", "self": "a pointer to the same struct",
	}
	fields := make([]string, len(roles))
	for i, role := range roles {
		fields[i] = role.Names[0] + " (" + descriptions[role.Holds] + ")"
	}
	return strings.Join(fields, ", ")
}
