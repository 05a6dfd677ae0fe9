package code

import (
	"strings"

	"floyd/internal/ctype"
	"floyd/internal/diag"
	"floyd/internal/ir"
	"floyd/internal/lower/builtin"
	"floyd/internal/lower/declare"
	"floyd/internal/lower/fold"
	"floyd/internal/lower/quote"
	"floyd/internal/lower/rule"
	"floyd/internal/syntax"
)

// builtinOfValues evaluates the arguments of a built-in function, and lets package builtin say what is done with them.
func (l *Lowerer) builtinOfValues(e *syntax.Call, name string, function *builtin.Function) operand {
	l.sequenced(func() {
		operands := l.beginOperands(e, e.Args...)
		for i, written := range e.Args {
			if i > 0 {
				l.nextOperand(operands)
			}
			since := l.accesses.Now()
			l.hold(l.builtinArgument(written, name, i), since)
		}
		l.endOperands(operands)
	})
	l.spill()
	caller := builtinCaller{l, e}
	call := builtin.Call{Caller: caller, Target: l.File.Target, Site: l.Site(e), Name: name, Args: make([]builtin.Value, len(e.Args)), InLoop: l.loopDepth > 0}
	for i := len(e.Args) - 1; i >= 0; i-- {
		call.Args[i] = l.release().asValue()
	}
	for i, argument := range call.Args {
		switch argument.Type.Kind {
		case ctype.Unmodelled:
			return l.unsupported(e, argument.Type.Feature())
		case ctype.Void:
			return l.invalid(e.Args[i], "'%s' has no value", quote.Text(e.Args[i]))
		}
	}
	return caller.operand(function.Lower(call))
}

// builtinArgument refuses the arguments that mean more to the compiler than their values.
func (l *Lowerer) builtinArgument(e syntax.Expr, name string, index int) operand {
	effects := l.effects
	object := l.expression(e)
	switch {
	case index == 1 && l.effects > effects && strings.HasPrefix(name, builtin.Prefix+"expect"):
		l.Refuse(e, "an effect in the second argument of "+name)
	case index == 2 && object.bits.Width > 0 && strings.HasSuffix(name, "_overflow_p"):
		l.Refuse(e, name+" for a bit-field")
	}
	return l.load(object)
}

// coverInlined follows a call of the file's own function. If a compiler may compute the standard one in its place, a proof covers both results.
func (l *Lowerer) coverInlined(e *syntax.Call, function *declare.Symbol, made *ir.Call) {
	standard, typ := builtin.Inlined(l.File.Target, function.LinkName, function.Type), function.Type.Elem.Unqualified()
	if standard == nil || len(made.Args) != standard.Least {
		return
	}
	caller := builtinCaller{l, e}
	call := builtin.Call{Caller: caller, Target: l.File.Target, Site: made.Site, Name: function.LinkName}
	for _, argument := range made.Args {
		call.Args = append(call.Args, builtin.Value{Type: typ, Expr: argument.Value})
	}
	caller.Branch(caller.Perhaps(), func() { l.Emit(&ir.Assign{Target: made.Target, Value: standard.Lower(call).Expr}) }, func() {})
}

// checkMagnitude stands before a call of the library, whose arithmetic is unbounded even if that of this file wraps.
func (l *Lowerer) checkMagnitude(at syntax.Node, name string, arguments []ir.Argument) {
	if !l.File.Target.Wraps || name != "abs" && name != "labs" && name != "llabs" || len(arguments) != 1 || !arguments[0].Scalar.Signed() {
		return
	}
	scalar := arguments[0].Scalar
	hasOne := l.operation(at, ir.NotEqual, scalar, arguments[0].Value, fold.Integer(-1<<(8*scalar.Size()-1), scalar))
	subject := "the result of `" + name + "`"
	l.require(at, hasOne, diag.Overflow, diag.Hedged{Possible: subject + " may not fit in its type", Certain: subject + " does not fit in its type"})
}

// perhaps returns a _Bool that is false in a run and either in a proof, which is what a volatile one does.
func (l *Lowerer) perhaps(at syntax.Node) operand {
	l.spill()
	flag := operand{form: inMemory, typ: l.File.Target.Bool, at: at}
	flag.expr = l.aggregateTemporary(flag.typ, l.Site(at), rule.InnermostScope)
	l.store(flag, integer(at, 0, flag.typ), false)
	flag.typ = flag.typ.Qualified(false, true)
	return l.fetch(flag)
}

// A builtinCaller implements builtin.Caller. Like a function's, its accesses are sequenced with those of other operands, in some order.
type builtinCaller struct {
	l  *Lowerer
	at *syntax.Call
}

func (o operand) asValue() builtin.Value { return builtin.Value{Type: o.typ, Expr: o.expr} }

func (c builtinCaller) operand(value builtin.Value) operand {
	return operand{typ: value.Type, at: c.at, expr: value.Expr}
}

func (c builtinCaller) Convert(value builtin.Value, to *ctype.Type) builtin.Value {
	return c.l.convert(c.operand(value), to).asValue()
}

func (c builtinCaller) Combine(left builtin.Value, operator syntax.Operator, right builtin.Value) builtin.Value {
	return c.l.combine(c.at, operator, c.operand(left), c.operand(right)).asValue()
}

func (c builtinCaller) object(pointer builtin.Value) operand {
	c.l.beforeEffect(c.at)
	return c.l.dereference(c.operand(pointer), c.at)
}

func (c builtinCaller) Load(pointer builtin.Value) builtin.Value {
	value := c.l.fetch(c.object(pointer))
	if value.typ.Kind == ctype.Struct && !value.fresh {
		value = c.l.copied(value, rule.InnermostScope)
	}
	return value.asValue()
}

func (c builtinCaller) Store(pointer, value builtin.Value) {
	if target := c.object(pointer); c.l.isAssignable(target, c.at) {
		c.l.store(target, c.l.convert(c.operand(value), target.typ), false)
	}
}

func (c builtinCaller) Update(pointer builtin.Value, change func(builtin.Value) builtin.Value) (before, after builtin.Value) {
	if object := c.object(pointer); object.typ.IsScalar() {
		c.l.beginUpdate(object)
	}
	before = c.Load(pointer)
	after = c.Compute(c.Convert(change(before), before.Type))
	c.Store(pointer, after)
	return before, after
}

func (c builtinCaller) Branch(condition builtin.Value, then, otherwise func()) {
	to := c.l.newFork()
	c.l.test(c.operand(condition), to)
	c.l.arms(to, then, otherwise)
}

func (c builtinCaller) Compute(value builtin.Value) builtin.Value {
	return builtin.Value{Type: value.Type, Expr: c.l.computed(value.Expr, value.Type.Scalar, c.at)}
}

func (c builtinCaller) Perhaps() builtin.Value { return c.l.perhaps(c.at).asValue() }

func (c builtinCaller) Library(name string, result *ctype.Type, arguments ...builtin.Value) builtin.Value {
	if own := c.l.Ask(declare.Question{Name: name, Anywhere: true}); own != nil && (own.Defined || own.Kind != declare.FunctionSymbol) {
		return c.Unsupported("a built-in function that needs the library's '" + name + "', in a file with its own,")
	}
	call := &ir.Call{Site: c.l.Site(c.at), Callee: c.l.ref(name)}
	for _, argument := range arguments {
		call.Args = append(call.Args, ir.Argument{Value: argument.Expr, Scalar: argument.Type.Scalar})
	}
	c.l.beforeEffect(c.at)
	c.l.noteCall(call)
	c.l.checkMagnitude(c.at, name, call.Args)
	return c.l.emitCall(call, c.at, result, true).asValue()
}

func (c builtinCaller) Require(condition builtin.Value, code diag.Code, reason diag.Hedged) {
	c.l.require(c.at, condition.Expr, code, reason)
}

func (c builtinCaller) Invalid(format string, args ...any) builtin.Value {
	return c.l.invalid(c.at, format, args...).asValue()
}

func (c builtinCaller) Unsupported(feature string) builtin.Value {
	return c.l.unsupported(c.at, feature).asValue()
}
