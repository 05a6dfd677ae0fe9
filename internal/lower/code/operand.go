package code

import (
	"floyd/internal/ctype"
	"floyd/internal/ir"
	"floyd/internal/lower/declare"
	"floyd/internal/lower/fold"
	"floyd/internal/lower/place"
	"floyd/internal/lower/quote"
	"floyd/internal/lower/rule"
	"floyd/internal/syntax"
)

// A form says what an operand's expr is.
type form uint8

const (
	// isValue: the value of a scalar, or the address of a struct's. Void has none.
	isValue form = iota
	// inSlot: none; the operand is the variable root, which is not in memory.
	inSlot
	// inMemory: the address of an object.
	inMemory
	// isFunction: a pointer to the function, or none if that is root.
	isFunction
	// isDiscarded: none; the operand is a value that nobody asked for, of which only the type is left.
	isDiscarded
)

// A portion is a variable, or what stands at a known offset in one. It has no root if it is not known.
type portion struct {
	root   *declare.Symbol
	offset int64
}

// An operand is a lowered expression. If it is a value of an Unmodelled type, a Fail has come before it.
type operand struct {
	typ  *ctype.Type
	expr ir.Expr
	at   syntax.Node
	// portion is the variable that an object lies in. Its offset counts only if exact is set.
	portion
	exact bool
	route
	// bits is set for a bit-field.
	bits ctype.Bits
	// memberAlign is the alignment that its record gives a member.
	memberAlign int64
	// width is set for a value that is computed with in fewer bits than its type has, as that of a wide bit-field is.
	width int64
	form  form
	// isOfBits is set for the value of a bit-field, which is promoted as it is read.
	isOfBits bool
	// fresh is set for a struct that nothing else can change.
	fresh bool
	// transient is set for a field of a struct that is a value and no object.
	transient bool
	// isNull is set for (void *)0, which takes the type of any other pointer.
	isNull bool
}

func integer(at syntax.Node, value int64, typ *ctype.Type) operand {
	return operand{typ: typ, at: at, expr: fold.Integer(value, typ.Scalar)}
}

func nothing(at syntax.Node) operand { return operand{typ: ctype.VoidType, at: at} }

func discarded(at syntax.Node, typ *ctype.Type) operand {
	return operand{form: isDiscarded, typ: typ, at: at}
}

// asResult leaves a complex number or a vector in its memory, from where it can be copied and not read.
func asResult(value operand) operand {
	if value.isUnmodelled() {
		value.form, value.transient = inMemory, true
	}
	return value
}

func (o operand) isUnmodelled() bool { return o.typ.Kind == ctype.Unmodelled }

// isZero holds of a constant whose bits are all 0.
func (o operand) isZero() bool { return fold.IsZero(o.expr) }

// value lowers an expression whose value is needed.
func (l *Lowerer) value(e syntax.Expr) operand { return l.load(l.expression(e)) }

// load turns an object into its value, and an array or a function into a pointer.
func (l *Lowerer) load(object operand) operand {
	if object.form == isValue {
		return object
	}
	typ, at := object.typ.Unqualified(), object.at
	if l.folding && object.root != nil && object.root.Escapes && declare.IsConstInteger(object.root.Type) {
		// It is a constant until it is found to escape, so what is lowered depends on how often the function is.
		l.isIndivisible = true
	}
	switch {
	case typ.Kind == ctype.Array && object.isString:
		return operand{typ: l.Decayed(typ), at: at, expr: place.Confined(l.addressOf(object), typ.Size())}
	case typ.Kind == ctype.Array || typ.Kind == ctype.Function:
		return operand{typ: l.Decayed(typ), at: at, expr: l.addressOf(object)}
	case typ.Kind == ctype.Void:
		l.computed(object.expr, l.File.Target.Address, at)
		return nothing(at)
	case !l.IsComplete(typ):
		return l.unsupported(at, l.Incomplete(at, "'"+quote.Text(at)+"'", typ).Feature())
	case typ.Kind == ctype.Unmodelled:
		l.Refuse(at, typ.Feature())
		return l.unreached(at, typ)
	case typ.UnknownLayout() != "":
		l.Refuse(at, typ.UnknownLayout())
	case object.root != nil && object.root.Known && (l.folding || object.root.Kind == declare.GlobalSymbol) && typ.Kind == ctype.Integer && typ.Size() <= 8:
		return integer(at, object.root.Value, typ)
	case l.static:
		l.readAtStart(object)
	case object.root != nil && object.root.Variable == l.initializing && l.initializing != nil && !object.root.Type.IsScalar():
		l.Refuse(at, "a read of an array or a struct in its own initialiser")
	}
	l.noteRead(object)
	return l.fetch(object)
}

func (l *Lowerer) notConstant(at syntax.Node) {
	l.Errorf(at, "the initialiser of a static variable must be a constant, and '%s' is not", quote.Text(at))
}

// fetch reads a scalar or a struct.
func (l *Lowerer) fetch(object operand) operand {
	result := operand{typ: object.typ.Unqualified(), at: object.at, expr: object.location(), fresh: object.fresh}
	site := l.Site(object.at)
	switch {
	case object.form == inSlot:
		result.expr = &ir.Read{Site: site, Variable: object.root.Variable}
	case result.typ.IsScalar():
		target := l.temporary(result.typ.Scalar)
		l.Emit(&ir.Load{Site: site, Text: quote.Text(object.at), Target: target, Address: result.expr, Bits: object.bits, Access: l.access(object)})
		result.expr = &ir.Read{Site: site, Variable: target}
	case l.isVolatile(object):
		result.expr, result.fresh = l.copied(object, rule.InnermostScope).expr, true
	default:
		result.route = route{within: object.within, indirect: object.indirect, inUnion: object.inUnion, mostAlign: object.mostAlign}
	}
	if object.bits.Width > 0 {
		return l.promotedBits(result, object.bits.Width)
	}
	return result
}

// addressOf returns the address of an object, which may then be written through it.
func (l *Lowerer) addressOf(object operand) ir.Expr {
	if object.form == isFunction {
		return l.functionAddress(object)
	}
	if l.letChange(object.root); object.root != nil && object.root.IsRegister {
		l.Errorf(object.at, "'%s' is declared register, so it has no address", object.root.Name)
	}
	if l.static && object.root != nil && object.root.Kind == declare.LocalSymbol {
		l.notConstant(object.at)
	}
	if object.form == inSlot {
		l.requireMemory(object.root)
		return &ir.LocalAddress{Variable: object.root.Variable}
	}
	if root := object.root; root != nil && root.Kind == declare.LocalSymbol {
		if l.accesses.TakeAddress(root); root.Type.IsScalar() || root.Type.HasVolatile() {
			l.requireMemory(root)
		}
	}
	// A struct that is only a value ends with its statement.
	if temporary, isLocal := ir.RootOf(object.expr).(*ir.LocalAddress); isLocal && object.transient && object.fresh {
		l.expiring = append(l.expiring, temporary.Variable)
	}
	if checked := place.Checked(object.expr, object.root == nil, l.Site(object.at), l.File.Target); checked != nil {
		return checked
	}
	if object.indirect && object.within != nil && !l.static && !place.IsConstant(object.expr) {
		l.requireNonNull(object.location(), object.at, "the address of a member is taken through a pointer that", "")
	}
	return object.expr
}

// expire takes their values from the structs that have been noted from an index on.
func (l *Lowerer) expire(from int) {
	for _, variable := range l.expiring[from:] {
		l.Add(rule.Expire{Variable: variable})
	}
	l.expiring = l.expiring[:from]
}

// computed evaluates an Expr now, unless it is too simple to fail.
func (l *Lowerer) computed(e ir.Expr, scalar ctype.Scalar, at syntax.Node) ir.Expr {
	if l.cannotFail(e) {
		return e
	}
	return l.saved(e, scalar, at)
}

// saved puts a value in a temporary.
func (l *Lowerer) saved(e ir.Expr, scalar ctype.Scalar, at syntax.Node) ir.Expr {
	target := l.temporary(scalar)
	l.Emit(&ir.Assign{Target: target, Value: e})
	return &ir.Read{Site: l.Site(at), Variable: target}
}

func (l *Lowerer) cannotFail(e ir.Expr) bool {
	switch e := e.(type) {
	case *ir.Constant, *ir.WideConstant, *ir.FunctionAddress, *ir.LocalAddress, *ir.GlobalAddress, *ir.StringAddress:
		return true
	case *ir.Member:
		return l.cannotFail(e.Pointer)
	case *ir.Enclosing:
		return l.cannotFail(e.Pointer)
	case *ir.Read:
		// A jump can pass over an initialiser.
		return e.Variable.Name == "" || (l.detached || !l.unset[e.Variable]) && e.Variable != l.initializing && !l.hasLabels
	default:
		return false
	}
}

// copied returns a struct's value in an object of its own.
func (l *Lowerer) copied(value operand, lasting rule.Lifetime) operand {
	site := l.Site(value.at)
	address := l.aggregateTemporary(value.typ, site, lasting)
	l.Emit(&ir.Copy{Site: site, To: address, From: value.location(), Size: value.typ.Size(), Source: l.access(value)})
	return operand{typ: value.typ.Unqualified(), at: value.at, expr: address, fresh: true}
}

// discard evaluates a value for its errors alone.
func (l *Lowerer) discard(value operand) {
	switch {
	case value.form == isDiscarded:
	case value.typ.IsScalar():
		l.computed(value.expr, value.typ.Scalar, value.at)
	case value.typ.Kind == ctype.Struct && !value.fresh:
		l.copied(value, rule.InnermostScope)
	}
}
