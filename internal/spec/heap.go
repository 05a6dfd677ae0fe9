package spec

import (
	"slices"

	"floyd/internal/ctype"
	"floyd/internal/diag"
	"floyd/internal/logic"
	"floyd/internal/logic/native"
	"floyd/internal/logic/sorts"
	"floyd/internal/spec/catalog"
	"floyd/internal/spec/layout"
	"floyd/internal/syntax/annotation"
	"floyd/internal/term"
)

// atom checks a heap atom, and returns what adds it to the current configuration.
func (c *checker) atom(e *annotation.Expr) func() {
	switch e.Op {
	case annotation.PointsTo:
		return c.pointsTo(e)
	case annotation.Call, annotation.Instance:
	case annotation.Rewrite:
		c.expression(e)
	default:
		c.fail(e.Site, "expected a heap atom, such as 'p |-> v' or 'list(p)(A)', found '%s'", e.Text())
	}
	switch found := c.find(catalog.Pattern, e.Name); {
	case found != nil:
		return c.instance(e, found)
	case e.Name == "array":
		return c.array(e)
	case e.Name == "block":
		return c.block(e)
	case native.Lookup(e.Name) != nil || c.find(catalog.Function, e.Name) != nil:
		c.fail(e.Site, `'%s' is a function, not a pattern; formulas follow the cells, after 'if' or '/\'`, e.Name)
	}
	known := append(c.table.catalog.Names(catalog.Pattern), "array", "block")
	c.fail(e.Site, "unknown pattern '%s'%s", e.Name, diag.Suggest(e.Name, slices.Values(known)))
	return nil
}

// adder returns what adds the parts of a written atom to the current configuration, each with the type of its scalars or nil.
func (c *checker) adder(e *annotation.Expr) func(logic.Atom, *ctype.Type) {
	state, text := c.state, e.Text()
	return func(atom logic.Atom, scalar *ctype.Type) {
		atom.Text, atom.Site = text, e.Site
		state.built.Heap = append(state.built.Heap, atom)
		state.built.AddCallbacksIn(atom, scalar)
	}
}

func (c *checker) requireCounts(e *annotation.Expr, args, contents int) {
	c.requireCount(e, "argument", e.Split, args)
	if found := len(e.Args) - e.Split; found != contents {
		c.fail(e.Site, "'%s' takes %s in its second parentheses, not %d", e.Name, diag.Counted(contents, "argument"), found)
	}
}

// pointsTo checks "p |-> v" and "p |-> [a, b]".
func (c *checker) pointsTo(e *annotation.Expr) func() {
	object, add := c.layOut(e), c.adder(e)
	contents := make([]builder, len(object.parts))
	for i, part := range object.parts {
		switch {
		case part.Content == nil:
			continue
		case part.Kind == logic.Array:
			contents[i] = c.as(part.Content, itemsOf(part.Type))
		default:
			contents[i] = c.scalarValue(part.Content, part.Type.Scalar).build
		}
		c.noteWidth(part.Content, part.Type)
		c.noteHeld(part.Type)
	}
	return func() {
		start := object.address()
		for i, part := range object.parts {
			atom := part.Atom(start)
			atom.IsRegister = atom.Volatile && object.isFixed
			if contents[i] != nil {
				atom.Content = contents[i]()
			}
			add(atom, part.Type)
		}
		if object.blockSize >= 0 {
			add(logic.Atom{Kind: logic.Block, Address: start, Count: term.Int(object.blockSize)}, nil)
		}
	}
}

// array checks array(p, n)(A).
func (c *checker) array(e *annotation.Expr) func() {
	c.requireCounts(e, 2, 1)
	first, add := c.target(e.Args[0], c.expression(e.Args[0])), c.adder(e)
	c.relatesPointers = true
	count := c.as(e.Args[1], sorts.Int)
	c.relatesPointers = false
	scalar, scale, content := first.ctype.Scalar, int64(1), constant(nil)
	switch isOpaque := e.Args[2].Op == annotation.Wildcard; {
	case !isOpaque && first.ctype.Kind == ctype.Unmodelled:
		c.failUnmodelled(e.Args[0].Site, first.ctype)
	case !isOpaque && !first.ctype.IsScalar():
		c.fail(e.Args[0].Site, "an array atom holds numbers or pointers, not '%s'", first.ctype)
	case !isOpaque:
		content = c.as(e.Args[2], itemsOf(first.ctype))
		c.noteWidth(e.Args[2], first.ctype)
		c.noteHeld(first.ctype)
	case !first.ctype.IsScalar():
		scalar, scale = ctype.Uint8, c.sizeOfType(e.Args[0].Site, first.ctype)
	}
	return func() {
		add(logic.Atom{
			Kind: logic.Array, Address: first.address(), Scalar: scalar, Count: term.Mul(term.Int(scale), count()), Content: content(),
			Align: layout.Alignment(first.ctype, first.packing), Volatile: first.ctype.HasVolatile(), IsRegister: first.isFixed && first.ctype.HasVolatile(),
		}, first.ctype)
	}
}

func itemsOf(element *ctype.Type) *sorts.Sort {
	return sorts.Of(term.KindSeq, sorts.OfScalar(element.Scalar))
}

// block checks block(p, bytes).
func (c *checker) block(e *annotation.Expr) func() {
	c.requireCounts(e, 2, 0)
	address, size, add := c.as(e.Args[0], sorts.Int), c.as(e.Args[1], sorts.Int), c.adder(e)
	return func() { add(logic.Atom{Kind: logic.Block, Address: address(), Count: size()}, nil) }
}

// instance checks name(arguments)(contents).
func (c *checker) instance(e *annotation.Expr, found *definition) func() {
	laidOut, add := c.patternAt(e, found), c.adder(e)
	args := make([]builder, len(e.Args))
	for i, arg := range e.Args {
		checked, param := c.expression(arg), laidOut.params[i]
		c.require(arg, checked.sort, param.sort)
		if pointsElsewhere(checked.ctype, param.ctype) {
			c.fail(arg.Site, "'%s' has the type '%s', but '%s' needs '%s' here", arg.Text(), checked.ctype, e.Name, param.ctype)
		}
		args[i] = checked.build
	}
	if item := itemType(laidOut.key); item != nil {
		c.noteWidth(e.Args[e.Split], item)
	}
	return func() {
		terms := buildAll(args)
		add(logic.Atom{Kind: logic.Instance, Pattern: laidOut.pattern, Args: terms[:e.Split:e.Split], Contents: terms[e.Split:]}, nil)
	}
}

// itemType returns the type of the integers in a built-in list or tree, or nil for any other pattern.
func itemType(key patternKey) *ctype.Type {
	if !key.definition.IsBuiltin() || key.record == nil {
		return nil
	}
	integers := slices.DeleteFunc(slices.Clone(key.record.Fields), func(field ctype.Field) bool { return field.Type.Kind != ctype.Integer })
	if len(integers) != 1 {
		return nil
	}
	return integers[0].Type
}

// pointsElsewhere reports whether a C value plainly cannot be the pointer that is wanted.
func pointsElsewhere(found, wanted *ctype.Type) bool {
	switch {
	case found == nil || !isPointer(wanted):
		return false
	case !isPointer(found):
		return true
	}
	from, to := found.Elem, wanted.Elem
	if from.Kind == ctype.Void || to.Kind == ctype.Void {
		return false
	}
	return from.Kind != to.Kind || from.Scalar != to.Scalar || from.Kind == ctype.Struct && from.Record.Tag != to.Record.Tag
}
