package lower

import (
	"fmt"

	"floyd/internal/ctype"
	"floyd/internal/diag"
	"floyd/internal/ir"
	"floyd/internal/syntax"
)

// The compiler relies on what attributes claim of a function, so each claim is checked.

func purityOf(attributes syntax.Attributes) ir.Purity {
	switch {
	case attributes.Const:
		return ir.Const
	case attributes.Pure:
		return ir.Pure
	default:
		return ir.Impure
	}
}

// checkArguments stands before a call.
func (l *lowerer) checkArguments(e *syntax.Call, function *symbol, arguments []ir.Argument) {
	for i, argument := range arguments {
		if argument.Scalar == ctype.Address && function.attributes.NonNull>>min(i, 63)&1 != 0 {
			l.requireNonNull(argument.Value, e.Args[i], fmt.Sprintf("argument %d of `%s`", i+1, function.name), ", although its declaration forbids that")
		}
	}
}

// checkReturn follows a call. A function that has a body or a contract in this unit answers for itself.
func (l *lowerer) checkReturn(e *syntax.Call, function *symbol, result operand) {
	if (function.defined || function.annotated) && !function.claimsMore {
		return
	}
	if function.attributes.NoReturn {
		l.mustNotReturn(e, function.linkName)
	} else if function.attributes.ReturnsNonNull && result.typ.Kind == ctype.Pointer {
		l.mustNotReturnNull(result.expr, e, function.linkName)
	}
}

// endFunction ends the block with a return.
func (l *lowerer) endFunction(last *ir.Return, at syntax.Node) {
	if l.claims.NoReturn {
		l.mustNotReturn(at, l.owner)
	} else if l.claims.ReturnsNonNull && last.Value != nil && l.result.Kind == ctype.Pointer {
		l.mustNotReturnNull(last.Value, at, l.owner)
	}
	l.add(exit{last})
}

func (l *lowerer) mustNotReturn(at syntax.Node, name string) {
	l.fail(at, diag.Assertion, "`"+name+"` returns, although it is declared noreturn")
}

func (l *lowerer) mustNotReturnNull(result ir.Expr, at syntax.Node, name string) {
	l.requireNonNull(result, at, "the result of `"+name+"`", ", although it is declared returns_nonnull")
}

// requireNonNull is given the words that come before and after "is null".
func (l *lowerer) requireNonNull(pointer ir.Expr, at syntax.Node, subject, rest string) {
	reason := diag.Hedged{Possible: subject + " may be null" + rest, Certain: subject + " is null" + rest}
	l.spill()
	l.emit(&ir.Require{Site: l.site(at), Condition: l.compareWithNull(ir.NotEqual, pointer, at), Code: diag.NullDereference, Reason: reason})
}

// mayBeBuiltIn holds of a call of abs, or of strlen on a literal, which any file may define.
func mayBeBuiltIn(function *symbol, arguments []ir.Argument) bool {
	if function.saysStatic || len(arguments) != 1 {
		return false
	}
	given, result := arguments[0].Scalar, function.typ.Elem.Scalar
	switch function.linkName {
	case "abs":
		return given == ctype.Int32 && result == given
	case "labs", "llabs":
		return given == ctype.Int64 && result == given
	case "strlen":
		_, isLiteral := arguments[0].Value.(*ir.StringAddress)
		return isLiteral && function.typ.Elem.Kind == ctype.Integer && result.Size() == given.Size()
	default:
		return false
	}
}
