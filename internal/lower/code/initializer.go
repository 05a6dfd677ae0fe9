package code

import (
	"cmp"

	"floyd/internal/ctype"
	"floyd/internal/ir"
	"floyd/internal/lower/declare"
	"floyd/internal/lower/fold"
	"floyd/internal/syntax"
)

// A filler lowers the initialiser of one aggregate, which starts as zeros.
type filler struct {
	*Lowerer
	whole operand
	// written is the offset from which nothing has been stored yet.
	written int64
	// lost is set when a refusal makes it unknown which element a value goes to.
	lost bool
	// fragile are the values so far that cannot be overridden freely, and effectsSeen is the lowerer's count at the last store.
	fragile     []fragileValue
	effectsSeen int
}

// A subobject is a part of the aggregate.
type subobject struct {
	typ    *ctype.Type
	offset int64
}

// A cursor points at a subobject of a list's object: each level picks a member of the one before.
type cursor []level

type level struct {
	subobject
	index int64
}

// initialize gives an object its first value. It returns the object's type, with the length of an array filled in.
func (l *Lowerer) initialize(object operand, initializer syntax.Expr) *ctype.Type {
	_, isList := initializer.(*syntax.InitList)
	if object.typ.IsScalar() || !isList && object.typ.Kind != ctype.Array && !l.static {
		if value := l.convert(l.onlyValue(initializer), object.typ); !l.static || !value.isZero() {
			l.store(object, value, false)
		}
		return object.typ
	}
	zeros := &ir.Clear{Site: l.Site(object.at), Address: object.expr}
	if !l.static {
		l.Emit(zeros)
	}
	typ := object.typ
	f := filler{Lowerer: l, whole: object, effectsSeen: l.effects}
	if length := f.fill(subobject{typ: typ}, initializer); typ.Kind == ctype.Array && typ.Length < 0 {
		if typ = ctype.ArrayOf(typ.Elem, length); f.lost {
			typ = declare.UnknownType(cmp.Or(l.refused, declare.InvalidType.Feature()))
		}
	}
	zeros.Size = typ.Size()
	return typ
}

// onlyValue lowers an initialiser that holds one value. Empty braces give 0.
func (l *Lowerer) onlyValue(initializer syntax.Expr) operand {
	if e := l.Unbraced(initializer); e != nil {
		return l.value(e)
	}
	return integer(initializer, 0, l.File.Target.Int)
}

func isAggregate(typ *ctype.Type) bool { return typ.Kind == ctype.Array || typ.Record != nil }

// fill initialises a whole subobject, and returns how many elements that gave an array.
func (f *filler) fill(target subobject, initializer syntax.Expr) int64 {
	list, isList := initializer.(*syntax.InitList)
	if isList && len(list.Items) == 1 && len(list.Items[0].Designators) == 0 && takesString(target.typ, list.Items[0].Value) {
		initializer = list.Items[0].Value
	}
	switch {
	case target.typ.UnknownLayout() != "":
		f.Refuse(initializer, target.typ.UnknownLayout())
	case takesString(target.typ, initializer):
		return f.fillWithString(target, initializer.(*syntax.StringLit))
	case isList && isAggregate(target.typ):
		f.clearIfWritten(target, list)
		if !isAllZero(list) {
			f.leavePadding(target, list)
		}
		return f.fillWithList(target, list)
	case target.typ.Kind == ctype.Array:
		f.Errorf(initializer, "the initialiser of an array must be in braces, or be a string that fits its elements")
	case isList:
		f.put(target, f.onlyValue(list))
	default:
		f.place(cursor{{subobject: subobject{ctype.ArrayOf(target.typ, 1), target.offset}}}, initializer, false)
	}
	return 0
}

func takesString(typ *ctype.Type, e syntax.Expr) bool {
	literal, isString := e.(*syntax.StringLit)
	if !isString || typ.Kind != ctype.Array || typ.Elem.Kind != ctype.Integer {
		return false
	}
	size := int64(1)
	for _, part := range literal.Parts {
		size = max(size, elementOf(part).Size())
	}
	return typ.Elem.Size() == size && typ.Elem.Scalar != ctype.Bool
}

func (f *filler) fillWithString(target subobject, literal *syntax.StringLit) int64 {
	units, elem := f.decodeString(literal).units, target.typ.Elem
	if target.typ.Length >= 0 && int64(len(units)) > target.typ.Length {
		f.Errorf(literal, "this string is too long for '%s'", target.typ)
		return 0
	}
	f.clearIfWritten(target, literal)
	for i, unit := range units {
		f.put(subobject{elem, target.offset + int64(i)*elem.Size()}, integer(literal, fold.Wrap(int64(unit), elem.Scalar), elem))
	}
	return int64(len(units)) + 1
}

// clearIfWritten undoes what earlier designators may have stored in a subobject.
func (f *filler) clearIfWritten(target subobject, at syntax.Node) {
	if target.offset < f.written && target.typ.Size() > 0 {
		f.override(target, at)
		f.Emit(&ir.Clear{Site: f.Site(at), Address: offsetFrom(f.whole.expr, target.offset), Size: target.typ.Size()})
	}
}

func (f *filler) fillWithList(target subobject, list *syntax.InitList) (length int64) {
	at := cursor{{subobject: target}}
	values := f.beginItems(list)
	defer f.endItems(values)
	for i, item := range list.Items {
		if i > 0 {
			f.nextOperand(values)
		}
		repeats, valid := int64(0), true
		if len(item.Designators) > 0 {
			at, repeats, valid = f.designated(at[:1], item.Designators)
		} else if at = at.settled(); at[len(at)-1].isExhausted() {
			f.Errorf(item.Value, "there are more values than '%s' has room for", target.typ)
			valid = false
		}
		if !valid {
			f.lost = true
			break
		}
		live, unsettled := f.Live, len(f.unsettled)
		if repeats > 0 && !f.static && !f.isConstant(item.Value) {
			f.Refuse(item.Value, "a range of designators whose value is not an integer constant")
		}
		for range repeats + 1 {
			depth := len(at)
			at = f.place(at, item.Value, true)
			length = max(length, at[0].index+1)
			if at[len(at)-1].index++; repeats > 0 && len(at) > depth {
				f.Refuse(item.Value, "a range of designators without braces")
				f.lost = true
				return length
			}
		}
		f.Live, f.unsettled = live, f.unsettled[:unsettled]
	}
	return length
}

func (f *filler) isConstant(initializer syntax.Expr) bool {
	_, isList := initializer.(*syntax.InitList)
	return !isList && f.TryConstant(initializer).Known
}

func (v level) isExhausted() bool {
	switch {
	case v.typ.Kind == ctype.Array:
		return v.typ.Length >= 0 && v.index >= v.typ.Length
	case v.typ.Record.Union:
		return v.index >= min(1, int64(len(v.typ.Record.Fields)))
	default:
		return v.index >= int64(len(v.typ.Record.Fields))
	}
}

// settled leaves the inner aggregates that are full.
func (c cursor) settled() cursor {
	for len(c) > 1 && c[len(c)-1].isExhausted() {
		c = c[:len(c)-1]
		c[len(c)-1].index++
	}
	return c
}

func (c cursor) target() subobject {
	last := c[len(c)-1]
	if last.typ.Kind == ctype.Array {
		return subobject{last.typ.Elem, last.offset + last.index*last.typ.Elem.Size()}
	}
	field := last.typ.Record.Fields[last.index]
	return subobject{field.Type, last.offset + field.Offset}
}

// place initialises the cursor's subobject or, where braces may be left out, its first member that fits.
func (f *filler) place(at cursor, initializer syntax.Expr, elides bool) cursor {
	var value operand
	var structure *ctype.Record
	// The fields of a struct literal go straight to their place, since a static initialiser cannot read memory.
	literal, isLiteral := initializer.(*syntax.CompoundLit)
	_, isList := initializer.(*syntax.InitList)
	_, isString := initializer.(*syntax.StringLit)
	switch {
	case isList || isString:
	case isLiteral:
		if typ := f.TypeName(literal.Type); f.static && typ.Record != nil && typ.IsComplete() {
			structure, initializer = typ.Record, literal.Init
			value = operand{typ: typ, at: literal}
		} else {
			value = f.load(f.compoundLiteral(literal, typ))
		}
	default:
		value = f.value(initializer)
	}
	for {
		switch target := at.target(); {
		case !target.typ.IsComplete():
			f.Refuse(initializer, "an initialiser for a flexible array member")
		case isList, takesString(target.typ, initializer), structure != nil && target.typ.Record == structure:
			f.fill(target, initializer)
			if structure != nil {
				f.noteFragile(target)
			}
		case elides && isAggregate(target.typ) && !fits(value, target.typ) && !(level{subobject: target}).isExhausted():
			f.lost = f.lost || value.typ != nil && declare.IsUnknown(value.typ)
			if at = append(at, level{subobject: target}); !value.isZero() {
				f.leavePadding(target, initializer)
			}
			continue
		case isString:
			f.putInside(at, f.value(initializer))
		default:
			f.putInside(at, value)
		}
		return at
	}
}

func fits(value operand, typ *ctype.Type) bool {
	return value.typ != nil && typ.Record != nil && value.typ.Record == typ.Record
}

// putInside stores a value at a cursor, which may pass through a union.
func (f *filler) putInside(at cursor, value operand) {
	for _, outer := range at {
		if outer.typ.Kind == ctype.Unmodelled && !value.isZero() {
			f.Refuse(value.at, outer.typ.Feature())
		}
	}
	f.put(at.target(), value)
}

func (f *filler) put(target subobject, value operand) {
	isUntouched := target.offset >= f.written
	if isUntouched && value.isZero() && value.typ.IsScalar() && !isAggregate(target.typ) && f.effects == f.effectsSeen {
		return
	}
	object := asBitField(operand{form: inMemory, typ: target.typ, at: f.whole.at, portion: portion{root: f.whole.root}, expr: offsetFrom(f.whole.expr, target.offset)})
	if value = f.convert(value, object.typ); value.expr != nil {
		if !isUntouched {
			f.override(target, value.at)
		}
		f.noteFragile(target)
		f.written = max(f.written, target.offset+target.typ.Size())
		f.store(object, value, false)
	}
}
