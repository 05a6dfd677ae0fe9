package spec

import (
	"slices"

	"floyd/internal/ctype"
	"floyd/internal/diag"
	"floyd/internal/logic"
	"floyd/internal/logic/sorts"
	"floyd/internal/spec/layout"
	"floyd/internal/spec/operator"
	"floyd/internal/syntax/annotation"
	"floyd/internal/term"
)

// A place is where a C object lies: an lvalue.
type place struct {
	ctype *ctype.Type
	// source is Memory, or the reading that finds a variable or the result with no address.
	source logic.ReadingKind
	slot   int
	// address is, for a source other than Memory, the offset from its start.
	address builder
	// padding counts the unused bytes after a field.
	padding int64
	// packing is as in layout.Slot.
	packing int64
	// isFixed is that of the pointer that leads here.
	isFixed bool
	// pointer and distance are set for a[i] and its fields. They add up to the address.
	pointer, distance builder
	// global is set for a part of a global that a contract can own.
	global *globalPart
}

// place checks an expression that must stand for an object.
func (c *checker) place(e *annotation.Expr) place {
	switch e.Op {
	case annotation.Name:
		switch found := c.resolve(e); {
		case found.isResult:
			return c.resultPlace(e)
		case found.symbol != nil && found.symbol.Kind <= GlobalSymbol:
			return c.variablePlace(e, found.symbol)
		}
		c.name(e) // An unknown name is reported as one.
	case annotation.Dereference:
		return c.target(e.Args[0], c.expression(e.Args[0]))
	case annotation.Arrow:
		return c.field(e, c.target(e.Args[0], c.expression(e.Args[0])))
	case annotation.Member:
		return c.field(e, c.place(e.Args[0]))
	case annotation.Index:
		if !c.isAggregate(e.Args[0]) {
			return c.element(e, c.expression(e.Args[0]))
		}
		return c.elementOfVariable(e)
	}
	c.fail(e.Site, "'%s' is not a variable of the program or a place in its memory", e.Text())
	return place{}
}

func (c *checker) resultPlace(e *annotation.Expr) place {
	switch {
	case c.result == nil || c.result.Kind == ctype.Void:
		c.fail(e.Site, "the function returns no value, so there is no 'result'")
	case c.state == c.entry:
		c.fail(e.Site, "'result' is not known on entry")
	}
	return place{ctype: c.result, source: logic.Result, address: constant(term.Int(0))}
}

func (c *checker) variablePlace(e *annotation.Expr, symbol *Symbol) place {
	at := place{ctype: symbol.Type, source: logic.Memory, slot: symbol.Slot, address: constant(term.Int(0))}
	switch {
	case c.scope == nil:
		c.fail(e.Site, "a definition cannot mention the variable '%s'; pass it as a parameter", e.Name)
	case symbol.Kind == GlobalSymbol:
		at.address = c.reader("&"+e.Name, logic.Reading{Kind: logic.GlobalAddress, Global: symbol.Global})
		at.global = &globalPart{e, at.ctype, at.address}
		if symbol.Type.IsConst() && !symbol.Type.HasVolatile() {
			at.address = c.constantAddress(at.global)
		}
	case c.old != nil && symbol.Kind == LocalSymbol:
		c.fail(e.Site, "'%s' is not a parameter, so it has no value on entry", e.Name)
	case (c.old != nil || c.entry != nil) && symbol.Type.IsScalar():
		at.source = logic.EntryValue
	case c.old != nil || c.entry != nil:
		at.source = logic.EntryMember
	case symbol.Type.IsScalar():
		at.source = logic.CurrentValue
	default:
		at.address = c.reader("&"+e.Name, logic.Reading{Kind: logic.LocalAddress, Slot: symbol.Slot})
	}
	return at
}

// target returns the place that a pointer points to.
func (c *checker) target(e *annotation.Expr, pointer value) place {
	switch {
	case pointer.ctype == nil && pointer.sort.Settled() == term.IntSort:
		c.fail(e.Site, "cannot tell what '%s' points to; cast it, as in '(struct node *) %[1]s'", e.Text())
	case !isPointer(pointer.ctype):
		c.fail(e.Site, "'%s' is not a pointer", e.Text())
	case pointer.ctype.Elem.Kind == ctype.Void:
		c.fail(e.Site, "'%s' points to void; cast it, as in '(char *) %[1]s'", e.Text())
	}
	return place{ctype: pointer.ctype.Elem, source: logic.Memory, address: pointer.build, packing: pointer.packing, isFixed: pointer.isFixed}
}

func (c *checker) element(e *annotation.Expr, pointer value) place {
	at := c.target(e.Args[0], pointer)
	index, stride := c.as(e.Args[1], sorts.Int), c.stride(e.Args[0], pointer.ctype)
	at.pointer, at.distance = pointer.build, func() *term.Term { return term.Mul(term.Int(stride), index()) }
	at.address = advanced(pointer, index, stride).build
	return at
}

// isAggregate reports whether an expression is a C array or struct that is reached with no pointer.
func (c *checker) isAggregate(e *annotation.Expr) bool {
	for e.Op == annotation.Member || e.Op == annotation.Index {
		e = e.Args[0]
	}
	if e.Op != annotation.Name {
		return false
	}
	found := c.resolve(e)
	if found.isResult {
		return c.result != nil && c.result.Kind == ctype.Struct
	}
	return found.symbol != nil && found.symbol.Kind <= GlobalSymbol && !found.symbol.Type.IsScalar()
}

// elementOfVariable checks a[i] where a is a part of a variable, and keeps what is known of that.
func (c *checker) elementOfVariable(e *annotation.Expr) place {
	whole := c.place(e.Args[0])
	if whole.ctype.Kind != ctype.Array {
		return c.element(e, c.load(e.Args[0], whole))
	}
	at := c.element(e, value{sort: sorts.Int, ctype: c.table.target.PointerTo(whole.ctype.Elem), build: whole.address})
	at.source, at.slot, at.global, at.packing = whole.source, whole.slot, whole.global, whole.packing
	if address := at.address; at.source != logic.Memory {
		at.address = func() *term.Term {
			if offset, isConstant := at.distance().Int64(); isConstant && (offset < 0 || offset >= whole.ctype.Size()) {
				c.fail(e.Site, "'%s' is outside its array, whose type is '%s'", e.Text(), whole.ctype)
			}
			return address()
		}
	}
	return at
}

func (c *checker) field(e *annotation.Expr, whole place) place {
	switch owner := e.Args[0]; {
	case whole.ctype.Kind == ctype.Unmodelled:
		c.failUnmodelled(owner.Site, whole.ctype)
	case isPointer(whole.ctype) && e.Op == annotation.Member:
		c.fail(e.Site, "'%s' is a pointer; did you mean '%[1]s->%s'?", owner.Text(), e.Name)
	case whole.ctype.Kind != ctype.Struct:
		c.fail(e.Site, "'%s' has no fields", whole.ctype)
	}
	c.sizeOfType(e.Site, whole.ctype)
	record := whole.ctype.Record
	field, found := c.lookupField(record, e.Name)
	if !found {
		c.fail(e.Site, "'%s' has no field '%s'%s", record, e.Name, diag.Suggest(e.Name, record.Names()))
	}
	at := whole
	at.ctype, at.padding = field.Type.Qualified(false, whole.ctype.Volatile), record.PaddingAfter(field, whole.padding)
	at.packing = layout.Packing(record, field, whole.packing)
	at.address = func() *term.Term { return term.Add(whole.address(), term.Int(field.Offset)) }
	if whole.pointer != nil {
		at.distance = func() *term.Term { return term.Add(whole.distance(), term.Int(field.Offset)) }
	}
	if at.global = nil; whole.global != nil && whole.pointer == nil {
		at.global = &globalPart{e, at.ctype, at.address}
	}
	return at
}

func (c *checker) lookupField(record *ctype.Record, name string) (ctype.Field, bool) {
	fields := c.fieldsOf(record)
	if i := slices.IndexFunc(fields, func(field ctype.Field) bool { return field.Name == name }); i >= 0 {
		return fields[i], true
	}
	return record.Lookup(name)
}

func (c *checker) failUnmodelled(site diag.Site, t *ctype.Type) { panic(layout.Unmodelled(site, t)) }

// addressOf checks &e.
func (c *checker) addressOf(e *annotation.Expr) value {
	if e.Op == annotation.Name {
		if symbol, inC := c.names.Lookup(e.Name); inC && symbol.Kind == FunctionSymbol {
			return c.functionAddress(e, &symbol)
		}
	}
	return c.pointerTo(e, c.place(e))
}

func (c *checker) pointerTo(e *annotation.Expr, at place) value {
	pointer := value{sort: sorts.Int, ctype: c.table.target.PointerTo(at.ctype), isFixed: at.isFixed, build: at.address}
	pointer.width = operator.WidthOf(pointer.ctype)
	switch {
	case at.source == logic.CurrentValue && c.resolve(e).symbol.InMemory:
		pointer.build = c.reader("&"+e.Name, logic.Reading{Kind: logic.LocalAddress, Slot: at.slot})
	case at.source != logic.Memory:
		c.fail(e.Site, "'%s' is only a value here, and has no address", e.Text())
	}
	return pointer
}

// load checks the use of a place as a value.
func (c *checker) load(e *annotation.Expr, at place) value {
	switch at.ctype.Kind {
	case ctype.Array:
		decayed := c.pointerTo(e, at)
		decayed.packing = at.packing
		decayed.ctype = c.table.target.PointerTo(at.ctype.Elem)
		return decayed
	case ctype.Unmodelled:
		c.failUnmodelled(e.Site, at.ctype)
	case ctype.Integer, ctype.Floating, ctype.Pointer:
	default:
		c.fail(e.Site, "'%s' has the type '%s'; only numbers and pointers have values in an annotation", e.Text(), at.ctype)
	}
	c.noteHeld(at.ctype)
	loaded := value{sort: sorts.OfScalar(at.ctype.Scalar), ctype: at.ctype, width: operator.WidthOf(at.ctype)}
	if at.source == logic.Memory {
		loaded.build = c.memoryReader(e, at)
	} else {
		loaded.build = c.variableReader(e, at)
	}
	return loaded
}
