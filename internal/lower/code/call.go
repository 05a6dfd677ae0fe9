package code

import (
	"fmt"
	"slices"
	"strings"

	"floyd/internal/ctype"
	"floyd/internal/diag"
	"floyd/internal/ir"
	"floyd/internal/lower/builtin"
	"floyd/internal/lower/declare"
	"floyd/internal/lower/quote"
	"floyd/internal/lower/rule"
	"floyd/internal/lower/typing"
	"floyd/internal/syntax"
)

// call lowers a call.
func (l *Lowerer) call(e *syntax.Call, used bool) operand {
	name, isName := e.Callee.(*syntax.Ident)
	if !isName {
		return l.computedCall(e, used)
	}
	var callee operand
	switch found := l.lookupOrdinary(name.Name); {
	case found != nil && found.Kind != declare.FunctionSymbol:
		return l.computedCall(e, used)
	case name.Name == "alloca" && len(e.Args) == 1 && (found == nil || !found.Defined):
		return l.alloca(e)
	case found != nil && (found.Defined || builtin.Find(name.Name) == nil): // A header may declare a built-in function.
		callee = l.expression(name)
	default:
		if result, isBuiltIn := l.builtin(e, name.Name); isBuiltIn && used {
			return result
		} else if isBuiltIn {
			result.at = e
			return l.load(result)
		}
		if callee = l.implicitFunction(name); callee.form != isFunction {
			return l.failedCall(e, callee)
		}
	}
	return l.directCall(e, callee.root, l.beginOperands(e, e.Args...), used)
}

// computedCall lowers a call of what an expression gives. That is one more operand, which C may evaluate after the arguments.
func (l *Lowerer) computedCall(e *syntax.Call, used bool) operand {
	since, unsettled := l.accesses.Now(), l.accesses.Unsettled()
	operands := l.beginOperands(e, append([]syntax.Expr{e.Callee}, e.Args...)...)
	callee := l.expression(e.Callee)
	if callee.form == isFunction && callee.root != nil {
		l.nextOperand(operands)
		return l.directCall(e, callee.root, operands, used)
	}
	if callee = l.load(callee); callee.typ.Kind != ctype.Pointer || callee.typ.Elem.Kind != ctype.Function {
		l.endOperands(operands)
		return l.failedCall(e, callee)
	}
	l.hold(callee, since)
	l.nextOperand(operands)
	typ := callee.typ.Elem
	call := &ir.Call{Site: l.Site(e), Callee: l.contractRef(typ.Signature.Contract), Signature: ir.SignatureOf(typ)}
	unknown := &declare.Symbol{Meaning: declare.ExternalMeaning(typ), Name: quote.Text(e.Callee)}
	if unknown.Attributes = declare.ClaimsOf(typ); unknown.Attributes.Const {
		l.Refuse(e, "a call through a pointer with the attribute 'const'")
	}
	call.Args = l.arguments(e, unknown, typ.Signature, operands)
	call.Pointer = l.release().expr
	l.accesses.Settle(unsettled)
	l.beforeEffect(e)
	l.noteCall(call)
	l.checkArguments(e, unknown, call.Args)
	result := l.emitCall(call, e, typ.Elem.Unqualified(), used)
	l.checkReturn(e, unknown, result)
	return result
}

func (l *Lowerer) directCall(e *syntax.Call, function *declare.Symbol, operands operandList, used bool) operand {
	typ := l.calledType(function)
	call := &ir.Call{Site: l.Site(e), Callee: l.ref(function.LinkName), Purity: function.Attributes.Purity(), IsMalloc: function.Attributes.Malloc}
	l.sequenced(func() { call.Args = l.arguments(e, function, typ.Signature, operands) })
	call.Signature.Convention = function.Type.Signature.Convention
	call.MayBeBuiltIn = !function.SaysStatic && builtin.MayReplace(l.File.Target, function.LinkName, function.Type, call.Args)
	l.beforeEffect(e)
	l.noteCall(call)
	l.checkArguments(e, function, call.Args)
	result := l.emitCall(call, e, typ.Elem.Unqualified(), used)
	l.checkReturn(e, function, result)
	if function.Defined && !function.SaysStatic && call.Target != nil {
		l.coverInlined(e, function, call)
	}
	if declared := function.Type.Elem; used && typ != function.Type && declared.IsScalar() && result.typ.IsScalar() {
		return l.convert(result, declared)
	}
	return result
}

// beforeEffect stands before a call, or what a built-in function does in place of one.
func (l *Lowerer) beforeEffect(at syntax.Node) {
	if l.effects++; l.static {
		l.notConstant(at)
	}
	l.spill()
}

func (l *Lowerer) emitCall(call *ir.Call, at syntax.Node, result *ctype.Type, used bool) operand {
	l.spill()
	switch {
	case result.Kind == ctype.Void:
		l.Emit(call)
		return nothing(at)
	case !l.IsComplete(result):
		return l.unsupported(at, l.Incomplete(at, "the result of this call", result).Feature())
	case result.UnknownLayout() != "":
		l.Refuse(at, result.UnknownLayout())
		return l.unreached(at, result)
	case !used:
		l.Emit(call)
		return discarded(at, result)
	case result.IsScalar():
		call.Target = l.temporary(result.Scalar)
		l.Emit(call)
		return operand{typ: result, at: at, expr: &ir.Read{Site: call.Site, Variable: call.Target}}
	}
	call.Into = l.aggregateTemporary(result, call.Site, rule.InnermostScope)
	l.Emit(call)
	return asResult(operand{typ: result, at: at, expr: call.Into, fresh: true})
}

// implicitFunction gives a meaning to a name that is called before any declaration:
// that of a later declaration, of the standard library, or else a function that returns int.
func (l *Lowerer) implicitFunction(name *syntax.Ident) operand {
	linkName := strings.TrimPrefix(name.Name, builtin.Prefix)
	function := l.Ask(declare.Question{Name: linkName, Anywhere: true})
	standard := l.StandardSignature(linkName)
	switch {
	case function != nil && function.Kind == declare.BrokenSymbol:
		return l.unsupported(name, function.Type.Feature())
	case function != nil && function.Kind != declare.FunctionSymbol:
		return l.invalid(name, "'%s' is called here, but is later declared as something else", name.Name)
	case function != nil && standard == nil && linkName == name.Name:
		l.CheckImplicit(name, function)
	case function != nil:
	case standard != nil:
		function = &declare.Symbol{Meaning: declare.ExternalMeaning(standard), Name: linkName, LinkName: linkName}
	case l.File.LacksHeader && !strings.HasPrefix(linkName, "__VERIFIER_"):
		return l.unsupported(name, declare.FromMissingHeader(linkName))
	default:
		typ := &ctype.Type{Kind: ctype.Function, Elem: l.File.Target.Int, Signature: &ctype.Signature{}}
		function = &declare.Symbol{Meaning: declare.ExternalMeaning(typ), Name: linkName, LinkName: linkName}
	}
	return operand{form: isFunction, typ: function.Type, at: name, portion: portion{root: function}}
}

// calledType returns the type of the code that a call runs. Old programs
// declare standard functions loosely, as in "char *malloc();".
func (l *Lowerer) calledType(function *declare.Symbol) *ctype.Type {
	if function.Defined || function.Annotated {
		return function.Type
	}
	standard, declared := l.StandardSignature(function.LinkName), function.Type.Signature
	if standard == nil || declared.Prototype && len(declared.Params) != len(standard.Signature.Params) {
		return function.Type
	}
	return standard
}

// failedCall stands for a call of what is no function, or is not known to be one.
func (l *Lowerer) failedCall(e *syntax.Call, callee operand) operand {
	for _, argument := range e.Args {
		l.TypeOf(argument)
	}
	typ := callee.typ
	if typ.Kind == ctype.Pointer {
		typ = typ.Elem
	}
	if declare.IsUnknown(typ) {
		return l.unsupported(e, typ.Feature())
	}
	return l.invalid(e, "'%s' has type '%s', which is not a function", quote.Text(e.Callee), callee.typ)
}

// arguments lowers those of a call, as the rest of a list of operands.
func (l *Lowerer) arguments(e *syntax.Call, function *declare.Symbol, signature *ctype.Signature, operands operandList) []ir.Argument {
	params, mismatch := signature.Params, ""
	for i, written := range e.Args {
		if i > 0 {
			l.nextOperand(operands)
		}
		since := l.accesses.Now()
		value := l.argument(written, function)
		if i < len(params) && l.isCopiedWhole(value, params[i]) {
			l.hold(l.copiedWhole(value), since)
			continue
		}
		switch value = l.load(value); {
		case i >= len(params):
			value = l.convert(value, l.File.Target.PromotedArgument(value.typ))
		case params[i].IsUnion() && params[i].Record.Transparent && value.typ.IsScalar():
			value = l.unionOf(value, params[i], true)
		case !function.Prototyped && !typing.ArePassedAlike(l.File.Target, value.typ, params[i], function.Defined):
			mismatch = fmt.Sprintf("'%s' takes '%s' as argument %d, but is given '%s'", function.Name, params[i], i+1, value.typ)
			value = l.unreached(written, l.File.Target.Int)
		default:
			value = l.convert(value, params[i])
		}
		l.hold(value, since)
	}
	l.endOperands(operands)
	if count := len(e.Args); (signature.Prototype || function.Defined) && (count < len(params) || count > len(params) && !signature.Variadic) {
		mismatch = fmt.Sprintf("'%s' takes %s, but is given %d", function.Name, describeCount(len(params), signature.Variadic), count)
	}
	arguments := make([]ir.Argument, len(e.Args))
	for i := len(arguments) - 1; i >= 0; i-- {
		value := l.release()
		if arguments[i] = (ir.Argument{Value: value.expr, Scalar: value.typ.Scalar}); !value.typ.IsScalar() {
			arguments[i].Size, arguments[i].Source = value.typ.Size(), l.access(value)
			if i >= len(params) {
				arguments[i].Record = ir.RecordOf(value.typ)
			}
		}
	}
	switch {
	case mismatch == "":
	case function.Prototyped:
		l.Errorf(e, "%s", mismatch)
	default:
		l.fail(e, diag.Type, mismatch)
	}
	return arguments
}

// argument leaves an object unread. In memset(rows[0], 0, sizeof rows) a row means all the rows, and in strcpy((char *)rows[0], s) only itself.
func (l *Lowerer) argument(e syntax.Expr, function *declare.Symbol) operand {
	keepsRow := !slices.Contains([]string{"memset", "memcpy", "memmove", "memcmp", "memchr"}, function.LinkName)
	if cast, isCast := e.(*syntax.Cast); isCast {
		value := l.cast(cast, keepsRow)
		value.at = e
		return value
	}
	value := l.expression(e)
	value.isString = value.isString && keepsRow
	return value
}

func describeCount(count int, orMore bool) string {
	text := fmt.Sprintf("%d arguments", count)
	if count == 1 {
		text = "1 argument"
	}
	if orMore {
		return "at least " + text
	}
	return text
}
