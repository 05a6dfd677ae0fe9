package code

import (
	"fmt"
	"slices"
	"strings"

	"floyd/internal/ctype"
	"floyd/internal/diag"
	"floyd/internal/ir"
	"floyd/internal/lower/declare"
	"floyd/internal/lower/quote"
	"floyd/internal/lower/rule"
	"floyd/internal/syntax"
)

// call lowers a call.
func (l *Lowerer) call(e *syntax.Call, used bool) operand {
	var callee operand
	name, isName := e.Callee.(*syntax.Ident)
	switch {
	case !isName || l.lookupOrdinary(name.Name) != nil:
		callee = l.expression(e.Callee)
	case strings.HasPrefix(name.Name, builtinPrefix) && declare.StandardSignature(name.Name[len(builtinPrefix):]) == nil:
		return l.builtin(e, name.Name)
	default:
		callee = l.implicitFunction(name)
	}
	if callee.form != isFunction || callee.root == nil {
		return l.indirectCall(e, callee)
	}
	if l.static {
		l.notConstant(e)
	}
	function := callee.root
	typ := calledType(function)
	call := &ir.Call{Site: l.Site(e), Callee: l.ref(function.LinkName), Purity: purityOf(function.Attributes), IsMalloc: function.Attributes.Malloc}
	l.sequenced(func() { call.Args = l.arguments(e, function, typ.Signature) })
	call.MayBeBuiltIn = l.mayBeBuiltIn(function, call.Args)
	l.noteCall(call)
	l.effects++
	l.checkArguments(e, function, call.Args)
	result := l.emitCall(call, e, typ.Elem.Unqualified(), used)
	l.checkReturn(e, function, result)
	if declared := function.Type.Elem; used && typ != function.Type && declared.IsScalar() && result.typ.IsScalar() {
		return l.convert(result, declared)
	}
	return result
}

func (l *Lowerer) emitCall(call *ir.Call, at syntax.Node, result *ctype.Type, used bool) operand {
	l.spill()
	switch {
	case result.Kind == ctype.Void:
	case !result.IsComplete():
		return l.unsupported(at, l.Incomplete(at, "the result of this call", result).Feature())
	case result.Kind == ctype.Unmodelled:
		l.Refuse(at, result.Feature())
		return l.unreached(at, result)
	case result.UnknownLayout() != "":
		l.Refuse(at, result.UnknownLayout())
		return l.unreached(at, result)
	case !used:
	case result.IsScalar():
		call.Target = l.temporary(result.Scalar)
		l.Emit(call)
		return operand{typ: result, at: at, expr: &ir.Read{Site: call.Site, Variable: call.Target}}
	default:
		call.Into = l.aggregateTemporary(result, call.Site, rule.InnermostScope)
		l.Emit(call)
		return operand{typ: result, at: at, expr: call.Into, fresh: true}
	}
	l.Emit(call)
	return nothing(at)
}

// implicitFunction gives a meaning to a name that is called before any declaration:
// that of a later declaration, of the standard library, or else a function that returns int.
func (l *Lowerer) implicitFunction(name *syntax.Ident) operand {
	linkName := strings.TrimPrefix(name.Name, builtinPrefix)
	function := l.Ask(declare.Question{Name: linkName, Anywhere: true})
	standard := declare.StandardSignature(linkName)
	switch {
	case function != nil && function.Kind == declare.BrokenSymbol:
		return l.unsupported(name, function.Type.Feature())
	case function != nil && function.Kind != declare.FunctionSymbol:
		return l.invalid(name, "'%s' is called here, but is later declared as something else", name.Name)
	case function != nil:
	case standard != nil:
		function = &declare.Symbol{Meaning: declare.Meaning{Kind: declare.FunctionSymbol, Type: standard, Prototyped: true}, LinkName: linkName}
	case l.File.LacksHeader && !strings.HasPrefix(linkName, "__VERIFIER_"):
		return l.unsupported(name, declare.FromMissingHeader(linkName))
	default:
		typ := &ctype.Type{Kind: ctype.Function, Elem: l.File.Target.Int, Signature: &ctype.Signature{}}
		function = &declare.Symbol{Meaning: declare.Meaning{Kind: declare.FunctionSymbol, Type: typ}, LinkName: linkName}
	}
	return operand{form: isFunction, typ: function.Type, at: name, portion: portion{root: function}}
}

// calledType returns the type of the code that a call runs. Old programs
// declare standard functions loosely, as in "char *malloc();".
func calledType(function *declare.Symbol) *ctype.Type {
	if function.Defined || function.Annotated {
		return function.Type
	}
	standard, declared := declare.StandardSignature(function.LinkName), function.Type.Signature
	if standard == nil || declared.Prototype && len(declared.Params) != len(standard.Signature.Params) {
		return function.Type
	}
	return standard
}

func (l *Lowerer) indirectCall(e *syntax.Call, callee operand) operand {
	typ := callee.typ
	if typ.Kind == ctype.Pointer {
		typ = typ.Elem
	}
	for _, argument := range e.Args {
		l.TypeOf(argument)
	}
	switch {
	case declare.IsUnknown(typ):
		return l.unsupported(e, typ.Feature())
	case typ.Kind != ctype.Function:
		return l.invalid(e, "'%s' has type '%s', which is not a function", quote.Text(e.Callee), callee.typ)
	}
	l.Refuse(e, declare.FunctionPointer)
	if typ.Elem.Kind == ctype.Void {
		return nothing(e)
	}
	return l.unreached(e, typ.Elem.Unqualified())
}

func (l *Lowerer) arguments(e *syntax.Call, function *declare.Symbol, signature *ctype.Signature) []ir.Argument {
	params := signature.Params
	// Without a prototype the compiler converts nothing, so a call is right only if the types already fit.
	unchecked := !function.Prototyped && function.Defined
	mismatch := ""
	operands := l.beginOperands(e, e.Args...)
	for i, written := range e.Args {
		if i > 0 {
			l.nextOperand(operands)
		}
		since := l.clock
		value := l.expression(written)
		// memset(rows[0], 0, sizeof rows) means all the rows.
		value.isString = value.isString && !slices.Contains([]string{"memset", "memcpy", "memmove", "memcmp", "memchr"}, function.LinkName)
		switch value = l.load(value); {
		case i >= len(params):
			value = l.convert(value, l.File.Target.Promoted(value.typ))
		case unchecked && !l.arePassedAlike(value.typ, params[i]):
			mismatch = fmt.Sprintf("'%s' takes '%s' as argument %d, but is given '%s'", function.LinkName, params[i], i+1, value.typ)
			value = l.unreached(written, l.File.Target.Int)
		default:
			value = l.convert(value, params[i])
		}
		l.hold(value, since)
	}
	l.endOperands(operands)
	if count := len(e.Args); (signature.Prototype || function.Defined) && (count < len(params) || count > len(params) && !signature.Variadic) {
		mismatch = fmt.Sprintf("'%s' takes %s, but is given %d", function.LinkName, describeCount(signature), count)
	}
	arguments := make([]ir.Argument, len(e.Args))
	for i := len(arguments) - 1; i >= 0; i-- {
		value := l.release()
		arguments[i] = ir.Argument{Value: value.expr, Scalar: value.typ.Scalar}
		if value.typ.Kind == ctype.Struct {
			arguments[i].Source = l.access(value)
		}
		if function.Defined && i >= len(params) {
			l.discard(value)
			arguments = arguments[:i]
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

func (l *Lowerer) arePassedAlike(argument, parameter *ctype.Type) bool {
	if argument.Kind == ctype.Unmodelled || parameter.Kind == ctype.Unmodelled {
		return true // Converting it is refused.
	}
	return argument.Kind == parameter.Kind && argument.Record == parameter.Record &&
		l.File.Target.Promoted(argument).Size() == l.File.Target.Promoted(parameter).Size()
}

func describeCount(signature *ctype.Signature) string {
	count := fmt.Sprintf("%d arguments", len(signature.Params))
	if len(signature.Params) == 1 {
		count = "1 argument"
	}
	if signature.Variadic {
		return "at least " + count
	}
	return count
}
