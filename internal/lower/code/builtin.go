package code

import (
	"slices"
	"strings"

	"floyd/internal/ctype"
	"floyd/internal/diag"
	"floyd/internal/ir"
	"floyd/internal/lower/builtin"
	"floyd/internal/lower/declare"
	"floyd/internal/lower/fold"
	"floyd/internal/lower/typing"
	"floyd/internal/syntax"
)

// builtin lowers the call of a name that is not declared, if that is a built-in function and no other spelling of the library's.
func (l *Lowerer) builtin(e *syntax.Call, name string) (result operand, isBuiltIn bool) {
	if function := builtin.Find(name); function != nil {
		if !l.takes(e, name, function.Least, function.Most) {
			return l.unreached(e, declare.InvalidType), true
		}
		return l.builtinOfValues(e, name, function), true
	}
	plain, isPrefixed := strings.CutPrefix(name, builtin.Prefix)
	if !isPrefixed {
		return operand{}, false
	}
	if count, lower := l.builtinOfSyntax(plain); lower != nil {
		if !l.takes(e, name, count, count) {
			return l.unreached(e, declare.InvalidType), true
		}
		return lower(e), true
	}
	switch {
	case plain == "va_start":
		return l.startList(e), true
	case plain == "strlen" && l.folding && len(e.Args) == 1 && isString(e.Args[0]):
		return integer(e, int64(slices.Index(append(l.stringText(e.Args[0].(*syntax.StringLit)).Units, 0), 0)), l.File.Target.Size), true
	case l.StandardSignature(plain) != nil:
		return operand{}, false
	}
	if declared := l.Ask(declare.Question{Name: plain}); declared != nil && declared.Kind == declare.FunctionSymbol && !declared.Defined {
		return operand{}, false
	}
	return l.unsupported(e, name), true
}

func isString(e syntax.Expr) bool {
	_, isLiteral := e.(*syntax.StringLit)
	return isLiteral
}

// takes checks the number of a built-in function's arguments.
func (l *Lowerer) takes(e *syntax.Call, name string, least, most int) bool {
	if count := len(e.Args); count < least || count > most {
		l.Errorf(e, "'%s' takes %s, but is given %d", name, describeCount(min(max(count, least), most), false), count)
		return false
	}
	return true
}

// builtinOfSyntax knows the functions that take a type or an object, or leave an argument unevaluated.
func (l *Lowerer) builtinOfSyntax(name string) (arguments int, lower func(*syntax.Call) operand) {
	switch name {
	case "offsetof":
		return 2, l.offsetof
	case "types_compatible_p":
		return 2, l.typesCompatible
	case "choose_expr":
		return 3, l.chooseExpression
	case "constant_p":
		return 1, l.constantness
	case "object_size", "dynamic_object_size":
		return 2, l.objectSize
	case "assume":
		return 1, l.assume
	case "alloca":
		return 1, l.alloca
	case "va_arg":
		return 2, l.nextArgument
	case "va_copy":
		return 2, l.copyList
	case "va_end":
		return 1, l.endList
	default:
		return 0, nil
	}
}

func (l *Lowerer) typeArgument(e syntax.Expr) *ctype.Type {
	if argument, isType := e.(*syntax.TypeArg); isType {
		return l.TypeName(argument.Type)
	}
	return l.invalid(e, "a type is needed here").typ
}

func (l *Lowerer) typesCompatible(e *syntax.Call) operand {
	var types [2]*ctype.Type
	l.aside(false, func() { types = [2]*ctype.Type{l.typeArgument(e.Args[0]), l.typeArgument(e.Args[1])} })
	for i, typ := range types {
		if declare.IsUnknown(typ) {
			return l.unsupported(e, typ.Feature())
		}
		types[i] = typing.EvenlyQualified(typ)
	}
	areCompatible := ctype.Compatible(types[0], types[1])
	if areCompatible && !ctype.SurelyCompatible(types[0], types[1]) {
		return l.unsupported(e, "telling enumerations, restrict or _Atomic apart")
	}
	return integer(e, fold.Truth(areCompatible), l.File.Target.Int)
}

func (l *Lowerer) chooseExpression(e *syntax.Call) operand {
	condition := l.Constant(e.Args[0], "the condition of __builtin_choose_expr")
	if !condition.Known {
		return l.unsupported(e, condition.Refused)
	}
	l.TypeOf(e.Args[1+fold.Truth(condition.Value != 0)])
	return l.expression(e.Args[2-fold.Truth(condition.Value != 0)])
}

// constantness lowers __builtin_constant_p. What is no constant as written may become one by optimisation, so a proof covers both answers.
func (l *Lowerer) constantness(e *syntax.Call) operand {
	var value operand
	hasEffects := l.aside(l.folding, func() { value = l.value(e.Args[0]) }).effects > 0
	if isConstant := !hasEffects && (fold.IsConstant(value.expr) || isString(e.Args[0])); isConstant || hasEffects || l.folding {
		return integer(e, fold.Truth(isConstant), l.File.Target.Int)
	}
	return l.convert(l.perhaps(e), l.File.Target.Int)
}

// objectSize knows the size of a whole variable. Of what another pointer leads to it knows nothing, like a compiler that does not optimise.
func (l *Lowerer) objectSize(e *syntax.Call) operand {
	kind := l.Constant(e.Args[1], "the second argument of __builtin_object_size")
	if !kind.Known {
		return l.unsupported(e, kind.Refused)
	}
	written := e.Args[0]
	address, isAddress := written.(*syntax.Unary)
	if isAddress = isAddress && address.Op == syntax.AddressOf; isAddress {
		written = address.X
	}
	object := l.unevaluatedObject(written)
	_, isName := written.(*syntax.Ident)
	switch isObject := isAddress || object.typ.Kind == ctype.Array; {
	case isObject && (isName || isString(written)) && object.typ.Size() > 0:
		return integer(e, object.typ.Size(), l.File.Target.Size)
	case isObject || !isName:
		return l.unsupported(e, "__builtin_object_size of anything but a variable")
	}
	return integer(e, kind.Value/2-1, l.File.Target.Size)
}

// assume lowers clang's __builtin_assume, whose claim is checked.
func (l *Lowerer) assume(e *syntax.Call) operand {
	effects := l.effects
	holds := l.truthOf(l.value(e.Args[0]))
	if l.effects > effects {
		return l.unsupported(e, "an effect in __builtin_assume")
	}
	l.require(e, holds, diag.Assertion, diag.Hedged{Possible: "the assumption may not hold", Certain: "the assumption does not hold"})
	return nothing(e)
}

func (l *Lowerer) alloca(e *syntax.Call) operand {
	reserve := &ir.Reserve{Site: l.Site(e)}
	l.sequenced(func() { reserve.Size = l.convert(l.value(e.Args[0]), l.File.Target.Size).expr })
	l.beforeEffect(e)
	reserve.Target = l.temporary(l.File.Target.Address)
	l.Emit(reserve)
	return operand{typ: l.File.Target.VoidPointer, at: e, expr: &ir.Read{Site: reserve.Site, Variable: reserve.Target}}
}
